// A pendulum whose height is a function of three variables. It moves as SinePendulum does.
// run: --stop 5
// want: a(5) = -0.4765787; quiet
model HiddenHeight
  Real a(start=0.5, fixed=true), b(start=-0.9), c(start=8), u(start=0, fixed=true), v;
equation
  der(a) = u; der(b*(2 + sin(9*c)) + a) = v;
  der(u) = -c*a; der(v) = -c*(b*(2 + sin(9*c)) + a) - 9.8;
  a^2 + (b*(2 + sin(9*c)) + a)^2 = 1;
end HiddenHeight;
