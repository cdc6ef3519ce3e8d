// A function defined as a partial derivative of x^2 y^3.
// want: a(1) = 108; b(1) = 108; c(1) = 54; quiet
model PartialDerivative
  function f
    input Real x, y;
    output Real z;
  algorithm
    z := x^2*y^3;
  end f;
  function fx = der(f, x);
  function fxy = der(f, x, y);
  function fxx = der(f, x, x);
  Real a = fx(2*time, 3), b = fxy(2*time, 3), c = fxx(time, 3);
end PartialDerivative;
