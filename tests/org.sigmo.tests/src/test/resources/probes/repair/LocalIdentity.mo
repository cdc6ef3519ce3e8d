// asin(sin(v)) is v only near the start: b = 2v - pi at the end.
// run: --stop 3
// want: b(3) = 3.058407; quiet
model LocalIdentity
  Real v(start=0.1, fixed=true), b, u(start=0, fixed=true);
equation
  der(v) = 1; der(u) + der(b) = 1; der(u) + der(b) = 1 + b - (v - asin(sin(v)));
end LocalIdentity;
