// A connection to a component that is not there is removed, whatever its other side names.
// want: u[1](1) = 1; quiet
model SubscriptOfAbsent
  connector Signal = output Real;
  parameter Boolean two = false;
  Signal u[if two then 2 else 1], first = time, second = 2 if two;
equation
  connect(u[1], first);
  connect(u[2], second);
end SubscriptOfAbsent;
