// div cuts towards zero, mod takes the divisor's sign and rem the dividend's.
// want: d[1](1) = 3; d[2](1) = -3; d[3](1) = -3; d[4](1) = 3; m[1](1) = 1.5; m[2](1) = 0.5;
//   m[3](1) = -0.5; m[4](1) = -1.5; r[1](1) = 1.5; r[2](1) = -1.5; r[3](1) = 1.5; r[4](1) = -1.5;
//   i[1](1) = -3; i[2](1) = 1; i[3](1) = -1; fl(1) = -8; ce(1) = -7; n(1) = -8; s[1](1) = -1;
//   s[2](1) = 0; s[3](1) = 1; ab(1) = 7.5; quiet
model Rounding
  Real u = 7.4 + 0.1*time;
  Real x[4] = {u, -u, u, -u};
  parameter Real y[4] = {2, 2, -2, -2};
  Real d[4] = div(x, y), m[4] = mod(x, y), r[4] = rem(x, y);
  Integer k = integer(u);
  Integer i[3] = {div(-k, 2), mod(-k, 2), rem(-k, 2)};
  Real fl = floor(-u), ce = ceil(-u);
  Integer n = integer(-u);
  Real s[3] = {sign(-u), sign(0), sign(u)};
  Real ab = abs(-u);
end Rounding;
