// break needs an inherited component.
// want: refused; codes unknown-name
model NothingToBreak
  model A
    Real x = 1;
  end A;
  model B
    extends A(break y);
  end B;
  B b;
end NothingToBreak;
