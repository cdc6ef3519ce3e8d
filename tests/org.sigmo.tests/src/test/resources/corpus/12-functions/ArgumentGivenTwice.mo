// An input takes one argument.
// want: refused; codes arguments
model ArgumentGivenTwice
  function f
    input Real a;
    output Real y = a;
  end f;
  Real x = f(1, a = 2);
end ArgumentGivenTwice;
