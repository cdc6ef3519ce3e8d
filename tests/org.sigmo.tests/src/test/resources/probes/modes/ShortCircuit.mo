// A closed switch across a source has no solution.
// want: refused; message singular while closed is true; message nothing determines i
model ShortCircuit
  Real v, i;
  Boolean closed = time > 0.5;
equation
  v = 1 + time;
  0 = if closed then v else i;
end ShortCircuit;
