// The interval of sample is a parameter expression.
// want: refused; codes variability
model VaryingSampleInterval
  Boolean b = sample(0, time);
end VaryingSampleInterval;
