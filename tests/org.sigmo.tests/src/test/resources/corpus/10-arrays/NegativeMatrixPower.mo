// A matrix has no negative power.
// want: refused; codes evaluation
model NegativeMatrixPower
  Real x[2, 2] = [1, 2; 3, 4]^(-1);
end NegativeMatrixPower;
