// A connector's subscript is a parameter expression.
// want: refused; codes variability
model VaryingConnector
  connector A
    Real e;
    flow Real f;
  end A;
  A a[2], b;
  Integer k = if time > 0.5 then 1 else 2;
equation
  connect(a[k], b);
end VaryingConnector;
