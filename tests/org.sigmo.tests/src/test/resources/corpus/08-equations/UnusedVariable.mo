// A variable that no equation holds is undetermined.
// want: refused; codes unbalanced
model UnusedVariable
  Real x = time, y;
end UnusedVariable;
