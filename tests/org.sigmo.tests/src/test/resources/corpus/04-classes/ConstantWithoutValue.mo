// A constant needs a value.
// want: refused; codes missing-value
model ConstantWithoutValue
  constant Real c;
  Real x = c;
end ConstantWithoutValue;
