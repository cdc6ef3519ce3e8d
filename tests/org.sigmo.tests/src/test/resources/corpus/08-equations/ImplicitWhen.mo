// A when-equation has a variable on its left.
// want: refused; codes restriction
model ImplicitWhen
  Real x;
equation
  when time > 0.5 then
    2*x = 1;
  end when;
end ImplicitWhen;
