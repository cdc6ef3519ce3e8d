// Functions as arguments, plain and partially applied; Simpson's rule is exact for these.
// want: a(1) = 2.6666667; b(1) = 12; c(1) = 4; quiet
model FunctionArguments
  partial function Integrand
    input Real x;
    output Real y;
  end Integrand;
  function square
    extends Integrand;
  algorithm
    y := x^2;
  end square;
  function monomial
    extends Integrand;
    input Real k;
    input Integer n;
  algorithm
    y := k*x^n;
  end monomial;
  function simpson
    input Integrand f;
    input Real b;
    output Real s;
  algorithm
    s := b/6*(f(0) + 4*f(b/2) + f(b));
  end simpson;
  function passOn
    input Integrand f;
    output Real s = simpson(f, 2);
  end passOn;
  Real a = simpson(square, 2*time), b = simpson(function monomial(k = 3*time, n = 3), 2),
    c = passOn(function monomial(k = 2*time, n = 1));
end FunctionArguments;
