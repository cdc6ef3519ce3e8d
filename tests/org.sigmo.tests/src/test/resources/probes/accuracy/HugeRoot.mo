// The solution is 1e20, and the start value none.
// want: X(1) = 1 +- 1e-8
model HugeRoot
  Real x, X = 1e-20*x;
equation
  X^3 + X = 2*time;
end HugeRoot;
