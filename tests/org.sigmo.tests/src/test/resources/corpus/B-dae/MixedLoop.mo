// An ideal diode: a loop of Real and Boolean unknowns.
// want: i(0.2) = 0; v(0.2) = -0.3; i(1) = 0.25; v(1) = 0; off(1) = 0; quiet
model MixedLoop
  Real s, v, i;
  Boolean off(start = true);
equation
  off = s < 0;
  v = if off then s else 0;
  i = if off then 0 else s;
  time - 0.5 = v + 2*i;
end MixedLoop;
