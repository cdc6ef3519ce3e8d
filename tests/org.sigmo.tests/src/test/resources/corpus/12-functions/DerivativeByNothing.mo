// A partial derivative is by a Real input.
// want: refused; codes arguments
model DerivativeByNothing
  function f
    input Real x;
    output Real y = x;
  end f;
  function g = der(f, z);
  Real x = g(time);
end DerivativeByNothing;
