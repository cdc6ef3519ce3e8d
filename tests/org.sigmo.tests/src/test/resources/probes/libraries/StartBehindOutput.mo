// The condition on the filter's output is meant for the filter's state, though only that has a start value.
// want: x(0) = 2; source(0) = 0; message start values are used for source
model StartBehindOutput
  Real source, x(start = 5), u, y;
initial equation
  y = 3;
equation
  der(source) = 1;
  u = max(source, 1);
  der(x) = u - x;
  y = x + u;
end StartBehindOutput;
