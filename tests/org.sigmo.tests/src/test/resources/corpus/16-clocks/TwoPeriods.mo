// want: refused; codes clock; message is both 1/10 s and 1/5 s
model TwoPeriods
  Real a = sample(time, Clock(1, 10)), b = sample(time, Clock(1, 5)), c = a + b;
end TwoPeriods;
