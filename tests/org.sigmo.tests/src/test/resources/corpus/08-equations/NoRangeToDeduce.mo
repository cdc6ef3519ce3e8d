// A range is deduced only from subscripts.
// want: refused; codes size
model NoRangeToDeduce
  Real x;
equation
  for i loop
    x = i;
  end for;
end NoRangeToDeduce;
