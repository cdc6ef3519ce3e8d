// Records in an equation have the same elements.
// want: refused; codes type
model RecordsDiffer
  record A
    Real x;
  end A;
  record B
    Real y;
  end B;
  A a(x = 1);
  B b;
equation
  a = b;
end RecordsDiffer;
