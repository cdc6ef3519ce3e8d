// By the method of steps, x(3) = -1/6.
// run: --stop 3 --interval 3 --tolerance 1e-9
// want: x(3) = -0.16666667 +- 1e-7; quiet
model DelayEquation
  Real x(start=1, fixed=true);
equation
  der(x) = -delay(x, 1);
end DelayEquation;
