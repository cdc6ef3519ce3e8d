// A function has no when-statement.
// want: refused; codes restriction
model WhenInFunction
  function f
    input Real a;
    output Real y;
  algorithm
    when a > 1 then
      y := 1;
    end when;
  end f;
  Real x = f(time);
end WhenInFunction;
