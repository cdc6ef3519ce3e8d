// An undamped oscillator beside a stiff state keeps its amplitude for 1,000 periods.
// run: --stop 6283.185307179586
// want: amp(end) = 1 +- 2e-3; quiet
model StiffAndUndamped
  Real x(start=1, fixed=true), v(start=0, fixed=true), y(start=1, fixed=true), amp = sqrt(x^2 + v^2);
equation
  der(x) = v; der(v) = -x; der(y) = 1e6*(x - y);
end StiffAndUndamped;
