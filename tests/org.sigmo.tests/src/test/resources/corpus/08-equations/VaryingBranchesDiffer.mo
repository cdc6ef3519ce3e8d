// Under a varying condition the branches have equally many equations.
// want: refused; codes unbalanced
model VaryingBranchesDiffer
  Real x, y;
equation
  if time > 0.5 then
    x = 1;
    y = 2;
  else
    x = 2;
  end if;
end VaryingBranchesDiffer;
