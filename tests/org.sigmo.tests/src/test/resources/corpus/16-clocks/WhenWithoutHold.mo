// want: refused; codes clock; message put a when-clause on a clock
model WhenWithoutHold
  Real u = sample(time, Clock(0.5)), k;
equation
  when u > 0.7 then
    k = u;
  end when;
end WhenWithoutHold;
