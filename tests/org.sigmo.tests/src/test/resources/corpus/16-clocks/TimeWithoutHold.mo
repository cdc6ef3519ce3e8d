// want: refused; codes clock; message put time on a clock
model TimeWithoutHold
  Real u = sample(time, Clock(0.5)), y = u + sin(time);
end TimeWithoutHold;
