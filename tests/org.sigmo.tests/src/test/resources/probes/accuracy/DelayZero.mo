// A delay that is zero at times closes a loop: x = exp(-t) up to t = 0.5.
// want: x(0.5) = 0.6065307 +- 1e-5; y(0.5) = 2 +- 1e-5; quiet
model DelayZero
  Real x(start=1, fixed=true), y, tau = if time > 0.5 then 0.1 else 0;
equation
  der(x) = -delay(x, tau, 1);
  y = 1 + 0.5*delay(y, tau, 1);
end DelayZero;
