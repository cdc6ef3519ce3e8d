// A component's condition is a parameter expression.
// want: refused; codes variability
model VaryingCondition
  Real x = 1 if time > 0.5;
end VaryingCondition;
