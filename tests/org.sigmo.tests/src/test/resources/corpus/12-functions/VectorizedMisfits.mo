// The arrays of a vectorized call have one size.
// want: refused; codes size
model VectorizedMisfits
  function f
    input Real a, b;
    output Real y = a + b;
  end f;
  Real x[2] = f({1, 2}, {1, 2, 3});
end VectorizedMisfits;
