// The coefficient jumps over zero, and is never singular.
// want: y(1) = -2; quiet
model GainChangesSign
  Real k = if time < 0.5 then 1 else -1, gain = k*(1 + time), y;
equation
  gain*y = 4;
end GainChangesSign;
