// A start value is a parameter expression.
// want: refused; codes variability
model VaryingStart
  Real x(start = time);
equation
  der(x) = 1;
end VaryingStart;
