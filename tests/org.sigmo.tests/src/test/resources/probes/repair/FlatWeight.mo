// The two sums are the same only while v is positive.
// run: --stop 3
// want: refused; message repaired
model FlatWeight
  Real v(start=100, fixed=true), b, u(start=0, fixed=true);
equation
  der(v) = -100; der(u) + der(b) = 1; der(u) + v/sqrt(v^2 + 1e-14)*der(b) + b = 1 + sin(time);
end FlatWeight;
