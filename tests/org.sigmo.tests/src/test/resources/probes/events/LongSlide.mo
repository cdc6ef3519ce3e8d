// Sliding for a long time ends with the switch named.
// run: --stop 1e5
// want: refused; message sign(v)
// want: s(end) = 0.5
model LongSlide
  Real s(start=0, fixed=true), v(start=1, fixed=true);
equation
  der(s) = v; der(v) = 0.3*sin(time)*min(1, max(0, time - 2)) - sign(v);
end LongSlide;
