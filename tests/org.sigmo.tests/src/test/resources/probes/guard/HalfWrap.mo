// sin(mod(t, 3)) does jump, and v = u/2 with it.
// run: --stop 4
// want: v(4) = 0.4207355 +- 1e-5; quiet
model HalfWrap
  Real th = mod(time, 3), u = sin(th), v(start=0, fixed=true), w;
equation
  u = v + w; der(v) = der(w);
end HalfWrap;
