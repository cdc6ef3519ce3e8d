// Only square matrices have powers.
// want: refused; codes size
model PowerOfVector
  Real x[2] = {1, 2}^2;
end PowerOfVector;
