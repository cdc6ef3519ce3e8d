// A step in the sum of two stored charges needs an impulse, which is refused.
// want: refused; codes simulation; message impulse
model Impulse
  Real u(start = 0, fixed = true), v, i;
equation
  der(u) = i;
  der(v) = i;
  u + v = if time < 0.5 then 0 else 1;
end Impulse;
