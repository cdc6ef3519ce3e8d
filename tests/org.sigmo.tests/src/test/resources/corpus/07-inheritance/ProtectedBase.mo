// A protected extends clause hides what it brings.
// want: refused; codes access
model ProtectedBase
  model A
    Real x = 1;
  end A;
  model B
  protected
    extends A;
  end B;
  B b;
  Real y = b.x;
end ProtectedBase;
