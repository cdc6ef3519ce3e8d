// The difference of the equations is 0 = 1.
// want: refused; codes singular-jacobian
model Contradiction
  Real x, y;
equation
  der(x) + der(y) = 0;
  der(x) + der(y) = 1;
end Contradiction;
