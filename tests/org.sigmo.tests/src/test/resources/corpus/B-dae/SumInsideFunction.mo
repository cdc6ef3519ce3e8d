// Only the sum s = der(x) + der(y) occurs: s = 1 and x - y = t, so x = t.
// want: x(1) = 1; y(1) = 0 +- 1e-5; quiet
model SumInsideFunction
  Real x(start = 0, fixed = true), y;
equation
  exp(der(x) + der(y)) + der(x) + der(y) = exp(1) + 1;
  (der(x) + der(y))^3 + x - y = 1 + time;
end SumInsideFunction;
