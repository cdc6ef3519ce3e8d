// want: refused; codes clock; message only parameters can choose among clocks
model SwitchedClock
  Real u = sample(time, if time > 1 then Clock(0.1) else Clock(0.2));
end SwitchedClock;
