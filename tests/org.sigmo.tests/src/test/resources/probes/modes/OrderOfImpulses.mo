// Two impulses at once turn x about different axes, so the result depends on which comes first.
// want: refused; message not determined
model OrderOfImpulses
  Real a(start = 0, fixed = true), b(start = 0, fixed = true), x(start = 0, fixed = true), p, q;
equation
  der(a) = p;
  der(b) = q;
  der(x) = a*q;
  0 = if time >= 0.5 then a - 1 else p;
  0 = if time >= 0.5 then b - 1 else q;
end OrderOfImpulses;
