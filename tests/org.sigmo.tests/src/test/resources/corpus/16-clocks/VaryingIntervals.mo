// The examples of sections 16.3 and 16.5.2. The real clock waits previous(h): it ticks at 0, 1, 3 and 7.
// run: --stop 7.5
// want: quiet; t(0.005) = 0.003; t(0.01) = 0.007; dt(0) = 0.002; dt(0.01) = 0.004; s(2.25) = -1; s(3) = 2.5; s(4.8) = 4.5;
//   r(2.25) = 1; r(6) = 3; r(7.5) = 7; half(2.25) = 2; half(6) = 5
model VaryingIntervals
  Integer next(start = 2), width(start = 2), count(start = 0);
  Clock u = Clock(width, 1), real = Clock(h);
  Real t, dt, s(start = -1) = sample(time, shiftSample(u, 3, 2));
  Real h(start = 1), r, half = sample(time, superSample(real, 2));
equation
  when Clock(next, 1000) then
    next = previous(next) + 1;
    t = sample(time);
    dt = interval();
  end when;
  when u then
    count = previous(count) + 1;
    width = if count >= 2 then 1 else previous(width);
  end when;
  when real then
    h = 2*previous(h);
    r = sample(time);
  end when;
  annotation(experiment(Interval = 0.005));
end VaryingIntervals;
