// Elements of one name are identical.
// want: refused; codes duplicate
model InheritedDifferently
  model A
    Real x = 1;
  end A;
  model B
    extends A;
    Real x = 2;
  end B;
  B b;
end InheritedDifferently;
