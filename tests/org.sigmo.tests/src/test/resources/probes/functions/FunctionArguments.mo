// Simpson's rule, halved until it is exact enough, integrates exp(k x) from 0 to 1: (e^2 - 1)/2 for k = 2.
// want: area(1) = 3.194528; rate(1) = 2.097264
model FunctionArguments
  partial function Integrand input Real x; output Real y; end Integrand;
  function growth extends Integrand; input Real k; algorithm y := exp(k*x); end growth;
  function simpson input Integrand f; input Real a, b; output Real s = (b - a)/6*(f(a) + 4*f((a + b)/2) + f(b)); end simpson;
  function integral input Integrand f; input Real a, b; output Real s;
  protected Real m = (a + b)/2;
  algorithm
    s := simpson(f, a, m) + simpson(f, m, b);
    if abs(s - simpson(f, a, b)) > 1e-9 then s := integral(f, a, m) + integral(f, m, b); end if;
  end integral;
  Real area = integral(function growth(k = 1 + time), 0, 1), rate = der(area);
end FunctionArguments;
