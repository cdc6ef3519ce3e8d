// want: refused; codes arguments
model PreviousOfExpression
  Real u = sample(time, Clock(0.1)), y = previous(2*u);
end PreviousOfExpression;
