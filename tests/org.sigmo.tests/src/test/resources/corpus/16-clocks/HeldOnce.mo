// want: refused; codes clock; message the result of hold is continuous
model HeldOnce
  Real u = sample(time, Clock(0.1)), y = hold(u) + u;
end HeldOnce;
