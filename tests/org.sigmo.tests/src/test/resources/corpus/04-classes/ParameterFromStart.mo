// A parameter without a value takes its start value, with a warning.
// want: y(1) = 3; codes missing-value
model ParameterFromStart
  parameter Real p(start = 3);
  Real y = p*time;
end ParameterFromStart;
