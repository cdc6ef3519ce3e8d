// First gear conserves 2 w1 + w2, the direct one w1 + w2: 9, 0 becomes 7.2, 3.6, and then 5.4, 5.4.
// run: --stop 3.5 --interval 0.5
// want: w1(1.5) = 7.2 +- 1e-8; w2(1.5) = 3.6 +- 1e-8; w1(3.5) = 5.4 +- 1e-8; quiet
model TwoGears
  Real w1(start = 9, fixed = true), w2(start = 0, fixed = true), t1, t2;
  Integer gear = integer(time);
equation
  der(w1) = -t1;
  der(w2) = t2;
  if gear == 1 then
    w1 = 2*w2;
    t2 = 2*t1;
  elseif gear == 2 then
    w1 = w2;
    t1 = t2;
  else
    t1 = 0;
    t2 = 0;
  end if;
end TwoGears;
