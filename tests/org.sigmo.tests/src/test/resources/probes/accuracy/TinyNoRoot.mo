// There is no real root, however small the units.
// want: refused
model TinyNoRoot
  Real x(start=1e-12);
equation
  x^2 + 1e-24*(1 + time) = 1e-13*x;
end TinyNoRoot;
