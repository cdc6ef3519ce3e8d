// One run reports the errors of several declarations and equations.
// want: refused; codes size type unknown-name
model SeveralErrors
  Real a = missing;
  Integer n = 1.5;
  Real v[2];
equation
  v = {1, 2, 3};
end SeveralErrors;
