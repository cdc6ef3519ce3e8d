// A switch without events that is crossed is no sliding: the period is 4 sqrt(2).
// run: --stop 565.685424949238
// want: x(end) = 1 +- 0.01; quiet
model RelayOscillator
  Real x(start=1, fixed=true), v(start=0, fixed=true);
equation
  der(x) = v; der(v) = -sign(x);
end RelayOscillator;
