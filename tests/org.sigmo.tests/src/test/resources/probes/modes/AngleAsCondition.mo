// The pendulum starts at index 3, from an angle and its rate.
// want: x(0) = 0.9553365; y(0) = -0.2955202; vy(0) = 1.9106730; quiet
model AngleAsCondition
  Real x(start = 1), y, vx, vy, pull;
  Real angle(start = -0.3, fixed = true) = atan2(y, x), rate(start = 2, fixed = true) = x*vy - y*vx;
equation
  der(x) = vx;
  der(y) = vy;
  der(vx) = -pull*x;
  der(vy) = -pull*y - 9.81;
  0 = if time < 0.5 then x^2 + y^2 - 1 else pull;
end AngleAsCondition;
