// With v^2 = 3.5 g the rope goes slack 30 degrees above the horizontal, and the mass falls through the lowest point. There the rope
// takes its vertical speed, and sqrt(g/2)/2 is left: the energy drops from 3 g/4 to -15 g/16, and the mass swings up to y = -15/16.
// run: --stop 4 --tolerance 1e-8 --interval 0.001
// want: energy(0.5) = 7.357500 +- 1e-5; energy(4) = -9.196875 +- 1e-5; y(max) = 0.6875 +- 1e-5; length(max) = 1 +- 1e-8; quiet
model Rope
  constant Real g = 9.81;
  Real x(start = 0, fixed = true), y(start = -1), vx(start = sqrt(3.5*g), fixed = true), vy, pull, s(start = -1);
  Real length = sqrt(x^2 + y^2), energy = (vx^2 + vy^2)/2 + g*y;
  Boolean taut = s < 0;
equation
  der(x) = vx;
  der(y) = vy;
  der(vx) = -pull*x;
  der(vy) = -pull*y - g;
  1 - x^2 - y^2 = if taut then 0 else s;
  pull = if taut then -s else 0;
end Rope;
