// A pendulum of 1 nm without nominal values; the value is from the equation for the angle.
// want: X(1) = 0.27509 +- 0.002; quiet
model BarePendulum
  parameter Real L = 1e-9;
  Real x(start=L), y(start=0, fixed=true), vx(start=0), vy(start=0, fixed=true), lam, X = x/L;
equation
  der(x) = vx; der(y) = vy; der(vx) = -lam*x; der(vy) = -lam*y - 981*L; x^2 + y^2 = L^2;
end BarePendulum;
