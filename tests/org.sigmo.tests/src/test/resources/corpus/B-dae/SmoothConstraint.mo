// A kink of the second order needs no impulse: x = (t - 0.5)^2 after 0.5.
// want: x(1) = 0.25; v(1) = 1; f(1) = 2; f(0.2) = 0; quiet
model SmoothConstraint
  Real x, v, f;
equation
  der(x) = v;
  der(v) = f;
  x = if time < 0.5 then 0 else (time - 0.5)^2;
end SmoothConstraint;
