// d = x^3 and d = 4*x have the roots -2, 0 and 2. The start value of x counts, and not that of d's type.
// want: x(0) = 2; d(0) = 8
model StartOfTypeYields
  type Density = Real(start = -8);
  Density d;
  Real x(start = 2.1), y;
equation
  d = x^3;
  y = d*abs(d);
  x = sign(y)*abs(y)^0.5/(4 + time);
end StartOfTypeYields;
