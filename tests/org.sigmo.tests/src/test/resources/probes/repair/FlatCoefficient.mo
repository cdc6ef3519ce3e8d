// The factor of der(b) is zero only near the start, so b must not follow sin(t) unnoticed.
// run: --stop 3
// want: refused; message repaired
model FlatCoefficient
  Real v(start=100, fixed=true), b;
equation
  der(v) = -100; (sqrt(v^2 + 1e-12) - v)*der(b) + b = sin(time);
end FlatCoefficient;
