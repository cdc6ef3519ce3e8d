// No choice of states holds all round: x = cos(t), y = sin(t).
// run: --stop 7 --tolerance 1e-8
// want: x(7) = 0.7539023; y(7) = 0.6569866; force(7) = 1; quiet
model BeadOnRing
  Real x(start = 1), y(start = 0, fixed = true), vx, vy(start = 1, fixed = true), force;
equation
  der(x) = vx;
  der(y) = vy;
  der(vx) = -force*x;
  der(vy) = -force*y;
  x^2 + y^2 = 1;
end BeadOnRing;
