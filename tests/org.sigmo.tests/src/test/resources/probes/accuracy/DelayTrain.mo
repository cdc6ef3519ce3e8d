// A pulse train keeps its count and its area through a delay longer than its period.
// run: --interval 1
// want: n(1) = 75 +- 0; z(1) = 0.075 +- 1e-7; quiet
model DelayTrain
  Real u = if mod(time, 0.01) > 0.004 and mod(time, 0.01) < 0.005 then 1 else 0, y = delay(u, 0.25), z(start=0, fixed=true);
  Integer n(start=0, fixed=true);
equation
  der(z) = y;
  when y > 0.5 then n = pre(n) + 1; end when;
end DelayTrain;
