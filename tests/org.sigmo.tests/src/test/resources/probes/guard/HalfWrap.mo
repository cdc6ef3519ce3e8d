// sin(mod(t, 3)) does jump.
// run: --stop 4
// want: refused; message jumps
model HalfWrap
  Real th = mod(time, 3), u = sin(th), v(start=0, fixed=true), w;
equation
  u = v + w; der(v) = der(w);
end HalfWrap;
