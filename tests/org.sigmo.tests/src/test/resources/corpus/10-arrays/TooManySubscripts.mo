// A vector has one subscript.
// want: refused; codes size
model TooManySubscripts
  Real x[2] = {1, 2};
  Real y = x[1, 1];
end TooManySubscripts;
