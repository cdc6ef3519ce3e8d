// A falling argument leaves mod at zero, where the root has no value beyond.
// want: y(0.95) = 0.2236068; z(end) = 0.2108185; quiet
model SqrtModFalling
  Real y = sqrt(mod(2 - time, 0.1)), z(start=0, fixed=true);
equation
  der(z) = y;
end SqrtModFalling;
