// vector takes one dimension above 1.
// want: refused; codes size
model VectorOfMatrix
  Real x[:] = vector([1, 2; 3, 4]);
end VectorOfMatrix;
