// A missing initial condition is taken from the start value, with a warning.
// want: x(1) = 0.7357589; codes initialization
model StartFillsIn
  Real x(start = 2);
equation
  der(x) = -x;
end StartFillsIn;
