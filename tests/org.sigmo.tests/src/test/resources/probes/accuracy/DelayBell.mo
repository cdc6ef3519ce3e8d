// A narrow bell keeps its area through a delay: 0.002 sqrt(pi).
// run: --interval 1
// want: z(1) = 0.003544908 +- 1e-7; quiet
model DelayBell
  Real z(start=0, fixed=true);
equation
  der(z) = delay(exp(-((time - 0.3)/0.002)^2), 0.5);
end DelayBell;
