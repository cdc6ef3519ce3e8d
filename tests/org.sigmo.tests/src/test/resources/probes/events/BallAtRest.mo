// A ball that comes to rest is right, and needs no word.
// run: --stop 6
// want: h(end) = 0 +- 1e-6; quiet
model BallAtRest
  Real h(start=1, fixed=true), v(start=0, fixed=true);
  Boolean flying(start=true, fixed=true);
equation
  der(h) = v; der(v) = if flying then -9.81 else 0;
  when h < 0 then
    flying = -pre(v) > 1e-5;
    reinit(v, if flying then -0.7*pre(v) else 0);
  end when;
end BallAtRest;
