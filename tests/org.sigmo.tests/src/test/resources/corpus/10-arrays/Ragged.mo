// The rows of an array have one size.
// want: refused; codes size
model Ragged
  Real x[2, 2] = {{1, 2}, {3}};
end Ragged;
