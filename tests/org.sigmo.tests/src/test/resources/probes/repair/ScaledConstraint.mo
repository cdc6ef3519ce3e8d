// A hidden constraint across 24 decades: y = 1e-12 sin(t), and x = 1e12 (t - sin(t)).
// want: y(1) = 8.41471e-13; x(1) = 1.58529e11; quiet
model ScaledConstraint
  Real x(start=0, fixed=true), y;
equation
  1e-24*der(x) + der(y) = 1e-12; der(x) + 1e24*der(y) + 1e24*y = 1e12*(1 + sin(time));
end ScaledConstraint;
