// A stiff oscillator keeps its amplitude through 20,000 events.
// run: --stop 20 --interval 10
// want: amp(20) = 1 +- 1e-4; quiet
model StiffSampled
  Real x(start=1, fixed=true), v(start=0, fixed=true), y(start=1, fixed=true), amp = sqrt(x^2 + v^2);
  Integer k(start=0, fixed=true);
equation
  when sample(0, 1e-3) then k = pre(k) + 1; end when;
  der(x) = 10*v; der(v) = -10*x; der(y) = 1e7*(x - y);
end StiffSampled;
