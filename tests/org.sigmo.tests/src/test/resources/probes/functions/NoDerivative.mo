// y follows x, so the annotation needs no derivative of it: d/dt (x exp(x)) at x = 1 is 2e.
// want: d(1) = 5.436564; z(1) = 1
model NoDerivative
  pure function f input Real x, y; output Real z; external "C" z = mul(x, y) annotation(Include = "static double mul(double x, double y) { return x*y; }");
    annotation(derivative(noDerivative = y) = df); end f;
  function df input Real x, y, dx; output Real dz = (1 + x)*y*dx; end df;
  Real y = exp(time), d = der(f(time, y)), z(start = 0.3), w = exp(z);
equation
  f(z, w) = time*exp(time);
end NoDerivative;
