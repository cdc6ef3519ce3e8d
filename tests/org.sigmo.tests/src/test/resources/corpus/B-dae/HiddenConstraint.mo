// The difference of the equations is the constraint y = sin(t), which the structure hides.
// want: y(1) = 0.841471; x(1) = -0.841471; quiet
model HiddenConstraint
  Real x(start = 0, fixed = true), y;
equation
  der(x) + der(y) + y = sin(time);
  der(x) + der(y) = 0;
end HiddenConstraint;
