// An algorithm assigns with :=.
// want: refused; codes syntax
model EquationInAlgorithm
  Real x;
algorithm
  x = 1;
end EquationInAlgorithm;
