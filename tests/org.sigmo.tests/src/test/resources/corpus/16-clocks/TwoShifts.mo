// want: refused; codes clock; message the first tick of
model TwoShifts
  Real a = sample(time, Clock(1, 10)), b = a + shiftSample(a, 1, 2);
end TwoShifts;
