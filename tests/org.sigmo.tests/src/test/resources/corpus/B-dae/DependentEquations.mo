// The second equation is twice the first.
// want: refused; codes singular-jacobian
model DependentEquations
  Real x, y;
equation
  x + y = time;
  2*x + 2*y = 2*time;
end DependentEquations;
