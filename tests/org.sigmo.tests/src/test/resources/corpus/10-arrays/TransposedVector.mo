// A vector has no transpose.
// want: refused; codes size
model TransposedVector
  Real x[:] = transpose({1, 2});
end TransposedVector;
