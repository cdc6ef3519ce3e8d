// The solution has a pole at t = 1.
// run: --stop 2
// want: refused; message der(x)
model BlowUp
  Real x(start=1, fixed=true);
equation
  der(x) = x^2;
end BlowUp;
