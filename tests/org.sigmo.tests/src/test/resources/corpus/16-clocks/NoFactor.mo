// want: refused; codes clock; message no clock can be inferred for b
model NoFactor
  Real a = sample(time, Clock(1, 10)), b = subSample(a);
end NoFactor;
