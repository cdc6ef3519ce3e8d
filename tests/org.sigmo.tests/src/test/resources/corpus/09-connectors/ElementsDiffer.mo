// Connected connectors have the same elements.
// want: refused; codes connection
model ElementsDiffer
  connector A
    Real e;
    flow Real f;
  end A;
  connector B
    Real u;
    flow Real f;
  end B;
  A a;
  B b;
equation
  connect(a, b);
end ElementsDiffer;
