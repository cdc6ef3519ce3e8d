// x = time^(1/3) starts where the slope of its equation is zero. That is no jump.
// want: x(1) = 1; z(1) = 0.75; quiet
model LeavesSingularPoint
  Real x(start = 0), z(start = 0, fixed = true);
equation
  x^3 = time;
  der(z) = x;
end LeavesSingularPoint;
