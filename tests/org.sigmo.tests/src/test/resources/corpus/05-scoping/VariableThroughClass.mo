// Only constants are named through a class.
// want: refused; codes access
model VariableThroughClass
  model A
    Real x = 1;
  end A;
  Real y = A.x;
end VariableThroughClass;
