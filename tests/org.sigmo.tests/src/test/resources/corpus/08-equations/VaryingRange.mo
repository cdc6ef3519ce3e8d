// The range of a for-equation is a parameter expression.
// want: refused; codes variability
model VaryingRange
  Real x[2];
  Integer n = if time > 0.5 then 2 else 1;
equation
  for i in 1:n loop
    x[i] = i;
  end for;
end VaryingRange;
