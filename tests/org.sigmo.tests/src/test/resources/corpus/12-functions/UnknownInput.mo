// A named argument names an input.
// want: refused; codes arguments
model UnknownInput
  function f
    input Real a = 1;
    output Real y = a;
  end f;
  Real x = f(b = 2);
end UnknownInput;
