// A call in an expression has an output.
// want: refused; codes type
model NoOutput
  function f
    input Real a;
  end f;
  Real x = f(1);
end NoOutput;
