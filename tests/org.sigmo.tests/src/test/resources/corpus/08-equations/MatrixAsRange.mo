// A range is a vector.
// want: refused; codes size
model MatrixAsRange
  Real x[2];
equation
  for i in [1, 2; 3, 4] loop
    x[i] = 1;
  end for;
end MatrixAsRange;
