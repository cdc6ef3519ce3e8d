// A function has no der.
// want: refused; codes restriction
model DerInFunction
  function f
    input Real a;
    output Real y;
  algorithm
    y := der(a);
  end f;
  Real x = f(time);
end DerInFunction;
