// A bus variable is there only if it is connected.
// want: refused; codes connection
model AbsentSignalUsed
  expandable connector Bus
    Real x;
  end Bus;
  Bus bus;
  Real y = bus.x;
end AbsentSignalUsed;
