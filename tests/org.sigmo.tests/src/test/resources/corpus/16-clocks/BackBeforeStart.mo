// want: refused; codes clock; message before its base clock
model BackBeforeStart
  Real a = sample(time, Clock(1, 10)), b = backSample(a, 1, 2);
end BackBeforeStart;
