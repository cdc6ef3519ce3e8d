// A function's assertion stops the run.
// want: refused; codes simulation; message negative argument
model AssertionInFunction
  function root
    input Real x;
    output Real y;
  algorithm
    assert(x >= 0, "negative argument");
    y := sqrt(abs(x));
  end root;
  Real y = root(0.5 - time);
end AssertionInFunction;
