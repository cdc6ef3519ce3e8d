// A when-equation does not connect.
// want: refused; codes restriction
model ConnectInWhen
  connector A
    Real e;
    flow Real f;
  end A;
  A a, b;
equation
  when time > 0.5 then
    connect(a, b);
  end when;
end ConnectInWhen;
