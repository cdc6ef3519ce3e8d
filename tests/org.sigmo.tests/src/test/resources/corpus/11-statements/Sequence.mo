// Statements run in order; an algorithm's variables begin at their start or pre values.
// want: x(1) = 9; y(1) = 4; z(1) = 7; v[1](1) = 2; v[2](1) = 1; a(1) = 3; b(1) = -1; r.p(1) = 2;
//   r.q(1) = 4; quiet
model Sequence
  function both
    input Real u;
    output Real plus = u + 1, minus = 1 - u;
  end both;
  record R
    Real p, q;
  end R;
  Real x, y, z(start = 5), v[2], a, b;
  R r;
algorithm
  x := 1 + time;
  y := x^2;
  x := y + 5;
  z := z + 2;
  v := {1, 2*time};
  v := v[{2, 1}];
  (a, b) := both(v[1]);
  r := R(v[1], 0);
  r.q := r.p^2;
end Sequence;
