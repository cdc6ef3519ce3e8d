// A small swing around a large mean: x = 1e9 + sin(20 t).
// run: --stop 10 --interval 10
// want: d(10) = -0.8732973 +- 1e-3
model SwingOnOffset
  Real x(start=1e9, fixed=true), v(start=20, fixed=true), d = x - 1e9;
equation
  der(x) = v; der(v) = -400*d;
end SwingOnOffset;
