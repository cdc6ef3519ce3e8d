// Limits that are parameters, or stand on an alias, pick the root.
// want: x(0) = 3; u(0) = -2; w(0) = 8.901179; quiet
model LimitsPick
  parameter Real low = 0.5;
  Real x(start=-4, min=low), u(start=1), v(min=0) = -u, w(min=8, max=11);
equation
  x^2 - 2*x = 3 + time;
  u^2 = 4 + time;
  sin(w) = 0.5 - 0.1*time;
end LimitsPick;
