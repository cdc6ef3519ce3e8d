// A protected component is hidden from outside.
// want: refused; codes access
model ProtectedComponent
  model A
  protected
    Real x = 1;
  end A;
  A a;
  Real y = a.x;
end ProtectedComponent;
