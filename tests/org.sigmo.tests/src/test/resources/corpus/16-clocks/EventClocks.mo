// The condition reads what its own ticks compute: they come at 0.25, 0.5, ... A condition that holds at the start ticks there.
// run: --stop 1.1
// want: quiet; last(0.55) = 0.5; n(1.1) = 4; dt(0.33) = 7; dt(0.55) = 0.25; second(0.88) = 3; second(0.55) = 1;
//   third(0.55) = 0; third(0.88) = 3; once(end) = 1; left(end) = 0
model EventClocks
  Real x(start = 0, fixed = true), last(start = 0) = sample(x, c), dt = interval(last);
  Clock c = Clock(x > hold(last) + 0.25, 7);
  Integer n(start = 0), second = subSample(n, 2), third(start = 0) = shiftSample(n, 2), once(start = 0);
  Real left(start = -1) = sample(if time > 0.5 then 1 else 0, Clock(time > 0.5));
equation
  der(x) = 1;
  when c then
    n = previous(n) + 1;
  end when;
  when Clock(condition = x < 0.1) then
    once = previous(once) + 1;
  end when;
end EventClocks;
