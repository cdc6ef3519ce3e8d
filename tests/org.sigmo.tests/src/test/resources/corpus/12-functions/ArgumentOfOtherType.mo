// An argument has its input's type.
// want: refused; codes type
model ArgumentOfOtherType
  function f
    input Integer a;
    output Real y = a;
  end f;
  Real x = f(1.5);
end ArgumentOfOtherType;
