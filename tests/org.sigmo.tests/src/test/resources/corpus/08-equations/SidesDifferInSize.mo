// The sides of an equation have one size.
// want: refused; codes size
model SidesDifferInSize
  Real x[2];
equation
  x = {1, 2, 3};
end SidesDifferInSize;
