// The derivative of a top-level input is not to be had without a file of inputs.
// want: refused; codes not-differentiable
model DerivativeOfInput
  input Real u;
  Real x, v;
equation
  der(x) = v;
  x = u;
end DerivativeOfInput;
