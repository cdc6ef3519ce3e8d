// A Real has no elements.
// want: refused; codes unknown-name
model FieldOfNumber
  Real x = 1;
  Real y = x.z;
end FieldOfNumber;
