// The pivot of u dips while u rests at the level of rounding. The entry of x is as small, and must not replace it: x = 100 sin t.
// run: --stop 3
// want: x(3) = 14.112; u(max) = 0 +- 1e-9; quiet
model PivotBesideNoise
  Real x(start = 0, fixed = true, nominal = 1), v(start = 100, fixed = true, nominal = 1), u(nominal = 1), rate, force;
equation
  der(x) = v;
  der(v) = -x + 1e-17*force;
  (cos(time)^2 + 1e-3)*sin(u) = 1e-17*sin(5*x);
  der(u) = rate;
  der(rate) = force;
end PivotBesideNoise;
