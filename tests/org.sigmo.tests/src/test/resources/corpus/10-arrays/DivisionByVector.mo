// A divisor is a scalar.
// want: refused; codes size
model DivisionByVector
  Real x[2] = 1/{1, 2};
end DivisionByVector;
