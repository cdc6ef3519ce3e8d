// want: refused; codes clock; message only one base clock
model TwoBaseClocks
  Real a = sample(time, Clock(0.1)), b = sample(time, Clock(0.2)), c = subSample(a, 2) + b;
end TwoBaseClocks;
