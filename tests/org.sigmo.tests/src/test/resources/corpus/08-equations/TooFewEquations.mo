// Each unknown needs an equation.
// want: refused; codes unbalanced
model TooFewEquations
  Real x, y;
equation
  x + y = 1;
end TooFewEquations;
