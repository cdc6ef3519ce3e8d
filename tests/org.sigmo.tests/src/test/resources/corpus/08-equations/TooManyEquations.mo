// Each equation needs an unknown.
// want: refused; codes unbalanced
model TooManyEquations
  Real x;
equation
  x = 1;
  x = time;
end TooManyEquations;
