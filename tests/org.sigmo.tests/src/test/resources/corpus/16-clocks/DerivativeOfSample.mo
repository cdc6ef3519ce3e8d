// want: refused; codes not-differentiable; message needs the derivative of sample
model DerivativeOfSample
  Real u = sample(time, Clock(Clock(0.1), "ExplicitEuler")), y = der(u);
end DerivativeOfSample;
