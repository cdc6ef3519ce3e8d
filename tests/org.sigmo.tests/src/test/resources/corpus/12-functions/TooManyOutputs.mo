// A list takes no more outputs than there are.
// want: refused; codes arguments
model TooManyOutputs
  function f
    output Real y = 1;
  end f;
  Real a, b;
equation
  (a, b) = f();
end TooManyOutputs;
