// The state is a straight line, so nothing limits the step. The angle makes 1591 full turns.
// run: --stop 10 --interval 10
// want: n(end) = 1591 +- 0; quiet
model Encoder
  Real phi(start=0.1, fixed=true);
  Integer n(start=0, fixed=true);
equation
  der(phi) = 1000;
  when sin(phi) > 0 then n = pre(n) + 1; end when;
end Encoder;
