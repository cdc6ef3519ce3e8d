// The same pendulum with its coordinates in units that are 1e18 apart.
// want: X(1) = 0.27509 +- 0.002; quiet
model SkewUnits
  Real x(start=1e-9), y(start=0, fixed=true), vx(start=0), vy(start=0, fixed=true), lam, X = 1e9*x;
equation
  der(x) = vx; der(y) = vy; der(vx) = -lam*x; der(vy) = -lam*y - 981e9; (1e9*x)^2 + (1e-9*y)^2 = 1;
end SkewUnits;
