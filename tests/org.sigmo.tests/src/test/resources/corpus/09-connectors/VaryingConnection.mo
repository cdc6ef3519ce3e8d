// No connection depends on a varying condition.
// want: refused; codes variability
model VaryingConnection
  connector A
    Real e;
    flow Real f;
  end A;
  A a, b;
equation
  if time > 0.5 then
    connect(a, b);
  end if;
end VaryingConnection;
