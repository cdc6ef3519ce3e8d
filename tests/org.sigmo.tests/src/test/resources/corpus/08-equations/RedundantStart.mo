// Initial conditions that agree are accepted.
// want: x(1) = 2; y(1) = 4; quiet
model RedundantStart
  Real x(start = 1, fixed = true), y(start = 2, fixed = true);
equation
  der(x) = 1;
  y = 2*x;
end RedundantStart;
