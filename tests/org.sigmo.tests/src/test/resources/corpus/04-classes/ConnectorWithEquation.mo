// A connector has no equations.
// want: refused; codes restriction
model ConnectorWithEquation
  connector C
    Real e;
    flow Real f;
  equation
    e = 1;
  end C;
  C c;
end ConnectorWithEquation;
