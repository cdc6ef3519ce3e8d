// want: refused; codes clock; message would be 10/3
model FractionalFactor
  Real a = sample(time, Clock(1, 10)), b = subSample(a) + sample(time, Clock(1, 3));
end FractionalFactor;
