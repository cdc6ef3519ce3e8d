// Both equations have branches in p + q, which is 2 + t near the start values.
// want: x(1) = 9; q(1) = -3; quiet
model BranchOfSum
  Real x(start=4), p(start=3), q(start=-1);
equation
  cosh(p + q) = cosh(2 + time); (p + q)^2 = x; der(x) = p;
end BranchOfSum;
