// The branches of a when-equation set the same variables.
// want: refused; codes unbalanced
model WhenBranchesDiffer
  Integer a, b;
equation
  when time > 0.2 then
    a = 1;
  elsewhen time > 0.5 then
    b = 1;
  end when;
end WhenBranchesDiffer;
