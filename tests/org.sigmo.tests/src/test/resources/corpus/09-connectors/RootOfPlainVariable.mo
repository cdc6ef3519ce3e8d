// Only an overdetermined type is a root.
// want: refused; codes connection
model RootOfPlainVariable
  connector A
    Real e;
    flow Real f;
  end A;
  A a;
equation
  Connections.root(a.e);
  a.e = 1;
end RootOfPlainVariable;
