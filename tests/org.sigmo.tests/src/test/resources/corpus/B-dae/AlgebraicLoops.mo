// A linear loop, a nonlinear one, and equations that are solved by inverting a function.
// want: x[1](1) = 1; x[2](1) = 2; x[3](1) = 3; a(1) = 3; b(1) = 4; e(1) = 0.6931472;
//   l(1) = 2.7182818; r(1) = 4; q(1) = 0.5; s(1) = 0.5235988; c(1) = 2; quiet
model AlgebraicLoops
  Real x[3], a(start = 2.5), b(start = 4.5), e, l(start = 1), r(start = 1), q(start = 1), s,
    c(start = 1);
equation
  [2, 1, time; 1, 3, 1; time, 1, 4]*x = {4 + 3*time, 10, 14 + time};
  a^2 + b^2 = 25;
  a*b = 11 + time;
  exp(e) = 1 + time;
  log(l) = time;
  sqrt(r) = 1 + time;
  1/q = 1 + time;
  sin(s) = time/2;
  c^3 = 1 + 7*time;
end AlgebraicLoops;
