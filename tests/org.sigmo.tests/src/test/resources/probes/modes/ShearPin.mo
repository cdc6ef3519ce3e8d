// The impulse of the clutch exceeds any torque, so the pin breaks before the shafts have exchanged anything.
// want: broken(1) = 1; w1(1) = 4 +- 1e-9; quiet
model ShearPin
  Real w1(start = 4, fixed = true), w2(start = 0, fixed = true), tau;
  Boolean broken(start = false, fixed = true);
equation
  der(w1) = -tau;
  der(w2) = tau;
  0 = if time >= 0.5 and not pre(broken) then w1 - w2 else tau;
  when tau > 1000 then
    broken = true;
  end when;
end ShearPin;
