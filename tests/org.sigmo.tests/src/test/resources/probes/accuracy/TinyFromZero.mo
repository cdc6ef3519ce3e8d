// A tiny state that starts at zero, beside a large one: y = 1e-15 (1 - cos(200 t)).
// run: --interval 1
// want: Y(1) = 0.5128123 +- 1e-4; quiet
model TinyFromZero
  Real x(start=1e9, fixed=true), y(start=0, fixed=true), Y = 1e15*y;
equation
  der(x) = -x; der(y) = 2e-13*sin(200*time);
end TinyFromZero;
