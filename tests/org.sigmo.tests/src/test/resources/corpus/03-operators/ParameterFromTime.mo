// A parameter's value cannot vary.
// want: refused; codes variability
model ParameterFromTime
  parameter Real p = time;
end ParameterFromTime;
