// An input is not assigned to.
// want: refused; codes restriction
model AssignedInput
  function f
    input Real a;
    output Real y;
  algorithm
    a := 1;
    y := a;
  end f;
  Real x = f(time);
end AssignedInput;
