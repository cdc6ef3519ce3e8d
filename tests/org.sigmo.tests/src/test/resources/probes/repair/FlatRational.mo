// b = 1/(1 + v^20) drowns near the start values, and is 1 at the end.
// want: b(1) = 1; u(1) = 0 +- 1e-3
model FlatRational
  Real v(start=100, fixed=true), b, u(start=0, fixed=true);
equation
  der(v) = -100; der(u) + der(b) = 1; der(u) + der(b) + v = 1 + b + (v - 1/(1 + v^20));
end FlatRational;
