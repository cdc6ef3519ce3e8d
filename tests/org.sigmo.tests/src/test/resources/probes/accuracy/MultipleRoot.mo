// A triple root at zero.
// want: x(1) = 0 +- 1e-8; quiet
model MultipleRoot
  Real x(start=1);
equation
  x^3*(1 + time) + x^5 = 0;
end MultipleRoot;
