// Powers bind tighter than signs, and operators of one level go from the left.
// want: a(1) = -4; b(1) = -3; c(1) = 0.25; d(1) = 14; e(1) = 0.5; p(1) = 1; q(1) = 0; r(1) = 20;
//   half(1) = 0.5; quiet
model Precedence
  Real u = 1 + time;
  Real a = -u^2, b = u - 3 - u, c = u/4/u, d = u + 3*u^2, e = u^(-1);
  Boolean p = u > 0 or u > 5 and u > 6, q = not u > 0 and u > 5;
  Real r = if u < 0 then 10 elseif u < 3 then 20 else 30;
  Real half = 1/2;
end Precedence;
