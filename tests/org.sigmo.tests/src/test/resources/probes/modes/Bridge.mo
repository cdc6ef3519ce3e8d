// Four ideal diodes and a resistor: all four change at once, through modes that are singular.
// run: --stop 7 --interval 0.5
// want: i(1) = 0.4207355; i(4) = 0.3784012; i(7) = 0.3284933; quiet
model Bridge
  Real a = sin(time), p, n, i, s[4], v[4] = {a - p, -p, n - a, n}, d[4];
  Boolean off[4];
equation
  for k in 1:4 loop
    off[k] = s[k] < 0;
    v[k] = if off[k] then s[k] else 0;
    d[k] = if off[k] then 0 else s[k];
  end for;
  d[1] + d[2] = i;
  d[3] + d[4] = i;
  p - n = 2*i;
end Bridge;
