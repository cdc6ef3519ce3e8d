// The mass falls onto a stop and rests there, until the growing lift exceeds its weight at t = 1. Then x = g (t - 1)^3/6.
// run: --stop 2
// want: x(min) = 0 +- 1e-9; v(0.5) = 0 +- 1e-9; force(0.5) = 9.81; x(2) = 1.6350000 +- 1e-4; quiet
model MassAtStop
  Real x(start = 0.2, fixed = true), v(start = 0, fixed = true), force, s(start = 1);
  Boolean contact = s < 0;
equation
  der(x) = v;
  2*der(v) = 2*9.81*(time - 1) + force;
  x = if contact then 0 else s;
  force = if contact then -s else 0;
end MassAtStop;
