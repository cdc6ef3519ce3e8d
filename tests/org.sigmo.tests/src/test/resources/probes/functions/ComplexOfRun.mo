// Operators of records in arrays whose size changes in the run: the sum of (k + i)^2 up to 3 is 11 + 12 i.
// want: z.re(1) = 11; z.im(1) = 12; parts(1) = 6; fixed[2].re(1) = 2
model ComplexOfRun
  operator record C
    Real re, im;
    operator function '+' input C a, b; output C c = C(a.re + b.re, a.im + b.im); end '+';
    operator function '*' input C a, b; output C c = C(a.re*b.re - a.im*b.im, a.re*b.im + a.im*b.re); end '*';
  end C;
  function line input Integer n; output C c[:]; algorithm c := {C(k, 1) for k in 1:n}; end line;
  function f input Integer n; output C z; output Real parts;
  protected C c[n] = line(n);
  algorithm z := sum(x*x for x in c); c.im := c.re; parts := sum(c.im); end f;
  C z, fixed[:] = line(2);
  Real parts;
equation
  (z, parts) = f(if time < 0.5 then 1 else 3);
end ComplexOfRun;
