// A constant cannot depend on a parameter.
// want: refused; codes variability
model ConstantFromParameter
  parameter Real p = 1;
  constant Real c = p;
  Real x = c;
end ConstantFromParameter;
