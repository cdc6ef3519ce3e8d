// Connected arrays have one size.
// want: refused; codes size
model ConnectedSizesDiffer
  connector A
    Real e;
    flow Real f;
  end A;
  A a[2], b[3];
equation
  connect(a, b);
end ConnectedSizesDiffer;
