// As Branch, but the equations share no subexpression.
// want: r(0) = 0; r(1) = 0; x(1) = -3
// want: r(0) = 0; r(1) = 0; x(1) = 3
model BranchOfFactors
  Real x, p(start=-5), q(start=1), r = p*q - x;
equation
  p^2*q^2 = (2 + time)^2; q*p = x; der(x) + 5 = p;
end BranchOfFactors;
