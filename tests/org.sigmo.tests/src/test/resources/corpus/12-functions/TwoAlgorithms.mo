// A function has one algorithm.
// want: refused; codes restriction
model TwoAlgorithms
  function f
    output Real y;
  algorithm
    y := 1;
  algorithm
    y := 2;
  end f;
  Real x = f();
end TwoAlgorithms;
