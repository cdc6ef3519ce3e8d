// Delays of delays, of a tiny signal: y = 1e-12 sin(40 (t - 0.3)).
// run: --interval 0.5
// want: Y(1) = 0.2709058 +- 1e-5; quiet
model DelayNested
  Real y = delay(delay(1e-12*sin(40*time), 0.1), 0.2), Y = 1e12*y;
end DelayNested;
