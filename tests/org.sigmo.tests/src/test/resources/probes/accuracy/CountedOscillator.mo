// An oscillator keeps its amplitude through 20,000 state events.
// run: --stop 1000 --interval 100
// want: amp(end) = 1 +- 2e-3; n(end) = 10000 +- 1; quiet
model CountedOscillator
  Real x(start=1, fixed=true), v(start=0, fixed=true), amp = sqrt(x^2 + v^2);
  Integer n(start=0, fixed=true);
equation
  der(x) = 62.83185307179586*v; der(v) = -62.83185307179586*x;
  when x > 0 then n = pre(n) + 1; end when;
end CountedOscillator;
