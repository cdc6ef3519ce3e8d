// A component is no class.
// want: refused; codes type
model ComponentAsClass
  Real x = 1;
  x y;
end ComponentAsClass;
