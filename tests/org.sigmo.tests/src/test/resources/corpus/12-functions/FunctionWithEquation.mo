// A function has no equations.
// want: refused; codes restriction
model FunctionWithEquation
  function f
    output Real y;
  equation
    y = 1;
  end f;
  Real x = f();
end FunctionWithEquation;
