// Only .+ adds a scalar to a vector.
// want: refused; codes size
model ScalarPlusVector
  Real x[2] = {1, 2} + 1;
end ScalarPlusVector;
