// A function has no time.
// want: refused; codes unknown-name
model TimeInFunction
  function f
    output Real y;
  algorithm
    y := time;
  end f;
  Real x = f();
end TimeInFunction;
