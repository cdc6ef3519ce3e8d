// The diode conducts from the start, so the capacitor jumps to the source, and follows it until tan(t) = 1/10.
// run: --stop 3 --interval 0.05
// want: v(0.05) = 0.9987503 +- 1e-7; v(3) = 0.7445254 +- 1e-5; quiet
model StartsClosed
  Real v(start = 0, fixed = true), i, s;
  Boolean off(start = true) = s < 0;
equation
  cos(time) - v = if off then s else 0;
  i = if off then 0 else s;
  der(v) = i - v/10;
end StartsClosed;
