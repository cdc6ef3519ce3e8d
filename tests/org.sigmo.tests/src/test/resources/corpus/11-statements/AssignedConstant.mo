// A constant is not assigned to.
// want: refused; codes variability
model AssignedConstant
  constant Real c = 1;
algorithm
  c := 2;
end AssignedConstant;
