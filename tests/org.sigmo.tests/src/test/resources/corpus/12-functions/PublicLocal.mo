// A function's public components are inputs or outputs.
// want: refused; codes restriction
model PublicLocal
  function f
    Real t = 1;
    output Real y = t;
  end f;
  Real x = f();
end PublicLocal;
