// Roots of 1e15 and 1e-15 in one loop: a = b = 1 + t.
// want: a(1) = 2 +- 1e-8; b(1) = 2 +- 1e-8; quiet
model FarApart
  Real x(start=3e15), y(start=2e-15), a = 1e-15*x, b = 1e15*y;
equation
  a^3 + b^2 = (1 + time)^3 + (1 + time)^2;
  a^2 - b^3 = (1 + time)^2 - (1 + time)^3;
end FarApart;
