// Tearing divides by a parameter that turns out to be zero during initialization.
// want: x(1) = 1 +- 1e-12; y(1) = 0.5 +- 1e-12; quiet
model ZeroPivot
  parameter Real a(fixed = false, start = 1);
  Real x, y;
initial equation
  a = sin(time);
equation
  a*x + (1 + time)*y = 1;
  (2 + time)*x + (3 + time)*y = 5;
end ZeroPivot;
