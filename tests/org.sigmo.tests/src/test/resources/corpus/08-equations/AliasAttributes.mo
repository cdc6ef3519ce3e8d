// A start value holds whichever of several equal variables carries it.
// want: a(1) = -3; b(1) = 3; c(1) = 3; root(1) = -2; same(1) = 2; quiet
model AliasAttributes
  Real a, b(start = 2, fixed = true), c(nominal = 10);
  Real root, same(start = 3, min = 0);
equation
  a = -b;
  b = c;
  der(c) = 1;
  root + same = 0;
  root^2 = 3 + time;
end AliasAttributes;
