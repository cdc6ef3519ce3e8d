// A step in the sum of two stored charges needs an impulse, which they share.
// want: u(0.4) = 0; u(1) = 0.5; v(1) = 0.5; quiet
model Impulse
  Real u(start = 0, fixed = true), v, i;
equation
  der(u) = i;
  der(v) = i;
  u + v = if time < 0.5 then 0 else 1;
end Impulse;
