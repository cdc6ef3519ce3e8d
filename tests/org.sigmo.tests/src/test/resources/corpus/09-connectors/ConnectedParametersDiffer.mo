// Connected parameters are equal.
// want: refused; codes evaluation
model ConnectedParametersDiffer
  connector C
    constant Integer n;
    Real e;
    flow Real f;
  end C;
  model A
    C c;
  equation
    c.e = c.f;
  end A;
  A a(c(n = 1)), b(c(n = 2));
equation
  connect(a.c, b.c);
end ConnectedParametersDiffer;
