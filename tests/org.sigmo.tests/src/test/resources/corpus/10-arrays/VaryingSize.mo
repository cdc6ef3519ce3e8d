// A size is a parameter expression.
// want: refused; codes variability
model VaryingSize
  Integer n = if time > 0.5 then 1 else 2;
  Real x[n];
end VaryingSize;
