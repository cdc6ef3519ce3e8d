// A parameter is not assigned to.
// want: refused; codes variability
model AssignedParameter
  parameter Real p = 1;
algorithm
  p := 2;
end AssignedParameter;
