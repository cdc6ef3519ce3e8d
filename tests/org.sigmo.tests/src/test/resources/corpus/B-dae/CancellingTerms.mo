// A derivative that cancels does not count.
// want: x(1) = 2; y(1) = 2; quiet
model CancellingTerms
  parameter Real k = 0;
  Real x, y;
equation
  k*der(x) + x = 1 + time^2;
  y = der(x);
end CancellingTerms;
