// Neither equation is linear or shares a part, and Newton's method may take another branch than the copy.
// want: r(0) = 0; r(1) = 0
// want: refused; message branch
model OtherBranch
  Real x(start=2), p(start=-5), q(start=1), r = p^3*q^3 - x^3;
equation
  p^2*q^2 = (2 + time)^2; p^3*q^3 = x^3; der(x) + 5 = p;
end OtherBranch;
