// Elements of a bus's array that nothing is connected to do not exist, whichever bus names the last.
// want: near.a[2](1) = 1; far.a[2](1) = 1; near.a[4](1) = 4; got(1) = 4; far.b[3](1) = 1; quiet
model BusElements
  connector Out = output Real;
  expandable connector Bus Real b[3]; end Bus;
  block Sink
    connector In = input Real;
    In u;
  end Sink;
  Bus near, far;
  Out y = time, z = 4;
  Sink sink;
  Real got = sink.u;
equation
  connect(y, near.a[2]);
  connect(z, far.a[4]);
  connect(near, far);
  connect(far.a[4], sink.u);
  connect(y, near.b[3]);
end BusElements;
