// An initial equation is no when-equation.
// want: refused; codes restriction
model InitialWhen
  Real x;
initial equation
  when time > 0.5 then
    x = 1;
  end when;
equation
  der(x) = 1;
end InitialWhen;
