// Without a maximum, a delay time is a parameter expression.
// want: refused; codes variability
model VaryingDelayWithoutBound
  Real x = delay(time, time);
end VaryingDelayWithoutBound;
