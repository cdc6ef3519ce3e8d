// Index 2: capacitors of 1 and 2 charge as one, u = 1 - exp(-t/3).
// want: u1(1) = 0.2834687; i2(1) = 0.4776875; quiet
model ParallelCapacitors
  Real u1(start = 0, fixed = true), u2, i1, i2;
equation
  der(u1) = i1;
  2*der(u2) = i2;
  u1 = u2;
  i1 + i2 = 1 - u1;
end ParallelCapacitors;
