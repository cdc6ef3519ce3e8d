// Only constants are found in an enclosing class.
// want: refused; codes access
model VariableOfEnclosingClass
  Real x = 1;
  model A
    Real y = x;
  end A;
  A a;
end VariableOfEnclosingClass;
