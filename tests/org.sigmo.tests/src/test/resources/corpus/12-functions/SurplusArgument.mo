// Each argument has an input.
// want: refused; codes arguments
model SurplusArgument
  function f
    input Real a;
    output Real y = a;
  end f;
  Real x = f(1, 2);
end SurplusArgument;
