// Each output of the loop depends on one input. Taken together, they would make a singular system of index 1.
// want: x(1) = 0.5; v(1) = 0.5; y(1) = 1
model ExactIncidence
  function apart input Real a, b; input Integer n; output Real p = 0, q = 0;
  protected Integer i = 0;
  algorithm while i < n loop i := i + 1; p := p + a; q := q + b; end while; end apart;
  parameter Integer n = 2;
  Real x, v, y, p, q;
equation
  der(x) = v;
  (p, q) = apart(x, v + y, n);
  p = time;
  q = 3;
end ExactIncidence;
