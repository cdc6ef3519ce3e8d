// reinit stands in a when-equation.
// want: refused; codes restriction
model ReinitOutsideWhen
  Real x;
equation
  der(x) = 1;
  reinit(x, 0);
end ReinitOutsideWhen;
