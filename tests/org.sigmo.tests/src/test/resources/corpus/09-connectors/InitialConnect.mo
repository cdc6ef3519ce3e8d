// An initial equation does not connect.
// want: refused; codes restriction
model InitialConnect
  connector A
    Real e;
    flow Real f;
  end A;
  A a, b;
initial equation
  connect(a, b);
end InitialConnect;
