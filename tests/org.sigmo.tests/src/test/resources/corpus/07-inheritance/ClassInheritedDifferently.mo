// Classes of one name are identical.
// want: refused; codes duplicate
model Left
  model A
    Real y = 1;
  end A;
end Left;
model Right
  model A
    Real y = 2;
  end A;
end Right;
model ClassInheritedDifferently
  extends Left;
  extends Right;
  A a;
end ClassInheritedDifferently;
