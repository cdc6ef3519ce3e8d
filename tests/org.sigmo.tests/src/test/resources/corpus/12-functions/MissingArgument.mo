// An input without a default needs an argument.
// want: refused; codes arguments
model MissingArgument
  function f
    input Real a, b;
    output Real y = a + b;
  end f;
  Real x = f(1);
end MissingArgument;
