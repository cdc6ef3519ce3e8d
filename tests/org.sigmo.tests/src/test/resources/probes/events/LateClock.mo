// The clock starts at 1.7e9 s; the switch is at 0.25 s from there.
// want: x(end) = 0.5 +- 1e-5; n(end) = 10 +- 0; quiet
model LateClock
  Real x(start=0, fixed=true), t = time - 1.7e9;
  Integer n(start=0, fixed=true);
equation
  der(x) = if t < 0.25 then -1 else 1;
  when sin(62.83185307179586*t - 0.5) > 0 then n = pre(n) + 1; end when;
  annotation(experiment(StartTime=1.7e9, StopTime=1700000001));
end LateClock;
