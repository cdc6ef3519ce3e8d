// The constraint needs a derivative that external code does not have.
// want: refused; codes not-differentiable
model OpaqueConstraint
  function f
    input Real x;
    output Real y;
  external "C" y = erf(x);
  end f;
  Real x, v;
equation
  der(x) = v;
  x = f(time);
end OpaqueConstraint;
