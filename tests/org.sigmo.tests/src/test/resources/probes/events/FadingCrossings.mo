// A decaying oscillation crosses zero 50 times, down to 1e-11 of its start.
// run: --stop 50
// want: n(end) = 50 +- 0
model FadingCrossings
  Integer n(start=0, fixed=true);
equation
  when exp(-time/2)*sin(6.283185307179586*time - 1) > 0 then n = pre(n) + 1; end when;
end FadingCrossings;
