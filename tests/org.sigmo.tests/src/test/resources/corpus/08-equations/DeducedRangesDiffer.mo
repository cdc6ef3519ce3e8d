// Deduced ranges agree.
// want: refused; codes size
model DeducedRangesDiffer
  Real x[2], y[3] = {1, 2, 3};
equation
  for i loop
    x[i] = y[i];
  end for;
end DeducedRangesDiffer;
