// An array of buses takes one element each of an array, and an empty array adds nothing.
// want: bus[1].y(1) = 1; bus[2].y(1) = 2; quiet
model BusArray
  connector Out = output Real;
  expandable connector Bus end Bus;
  Bus bus[2], other;
  Out y[2] = {time, 2*time}, none[0];
equation
  connect(y, bus.y);
  connect(none, other.none);
end BusArray;
