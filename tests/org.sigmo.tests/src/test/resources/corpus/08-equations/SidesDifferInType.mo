// The sides of an equation have one type.
// want: refused; codes type
model SidesDifferInType
  Real x;
equation
  x = true;
end SidesDifferInType;
