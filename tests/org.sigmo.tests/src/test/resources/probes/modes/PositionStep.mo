// A step of the rod's length moves two masses about their centre, and leaves their speeds.
// want: x1(1) = 0.25 +- 1e-6; x2(1) = 2.25 +- 1e-6; v1(1) = 1 +- 1e-6; quiet
model PositionStep
  Real x1(start = 0, fixed = true), x2, v1(start = 1, fixed = true), v2, f;
equation
  der(x1) = v1;
  der(x2) = v2;
  der(v1) = f;
  3*der(v2) = -f;
  x2 - x1 = if time < 0.5 then 1 else 2;
end PositionStep;
