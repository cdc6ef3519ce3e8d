// n is 1, 2, ... at 0, 0.3, ...; every conversion reads its latest value.
// want: quiet; sub(0.55) = 1; sub(0.65) = 3; fast(0.25) = 1; ticks(0.45) = 5; shifted(0.05) = -1; shifted(0.15) = 1;
//   late(0.85) = 0; late(0.95) = 4; back(0.25) = 0; back(0.35) = 40; back(0.95) = 4; now(0.65) = 3; before(0.65) = 2;
//   h(0.5) = 0.1; first(0.05) = 1; first(0.15) = 0; inferred(0.85) = 1; inferred(0.95) = 4; sum(0.65) = 7; k(0.95) = 4
model Conversions
  Clock c = Clock(3, 10);
  Integer n(start = 0), sub = subSample(n, 2), fast = superSample(n, factor = 3), ticks(start = 0);
  Integer shifted(start = -1) = shiftSample(n, 1, 3), late(start = 0) = shiftSample(n, 3);
  Integer lateToo(start = 40) = late, back(start = 0) = backSample(lateToo, 2);
  Integer now, before, inferred, sum = subSample(2*n + 1, 2), k;
  Real h = interval(fast);
  Boolean first = firstTick(fast);
equation
  when c then
    n = previous(n) + 1;
  end when;
  ticks = previous(ticks) + (if fast > 0 then 1 else 0);
  when subSample(c, 2) then
    now = noClock(n);
    before = sample(hold(n));
  end when;
  when Clock(9, 10) then
    inferred = subSample(n);
  end when;
  when Clock() then
    k = n;
  end when;
end Conversions;
