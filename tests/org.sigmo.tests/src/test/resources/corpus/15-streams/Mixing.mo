// Flows of 1 at h = 10 and 3 at h = 30 mix to 25; a lone port sees its own value.
// want: sink.seen(1) = 25; sink.actual(1) = 25; a.actual(1) = 10; a.seen(1) = 30; lone.seen(1) = 7;
//   sink.port.m(1) = 4; quiet
model Mixing
  connector Port
    Real p;
    flow Real m;
    stream Real h;
  end Port;
  partial model End
    parameter Real h;
    Port port(h = h);
    Real seen = inStream(port.h), actual = actualStream(port.h);
  end End;
  model Pump
    extends End;
    parameter Real m;
  equation
    port.m = -m;
  end Pump;
  model Tank
    extends End;
  equation
    port.p = 1;
  end Tank;
  Pump a(h = 10, m = 1), b(h = 30, m = 3);
  Tank sink(h = 99), lone(h = 7);
equation
  connect(a.port, sink.port);
  connect(b.port, sink.port);
end Mixing;
