// An expandable connector gains what is connected to it, through levels and nested buses.
// want: reader.a.u(1) = 1; reader.b.u(1) = 2; reader.c.u(1) = 3; reader.d.u(1) = 4;
//   reader.e.u(1) = 5; bus.speed(1) = 1; quiet
model Bus
  expandable connector Signals
  end Signals;
  expandable connector Main
    Signals sub;
    Real unused;
    Real declared;
  end Main;
  connector In = input Real;
  connector Out = output Real;
  block Source
    parameter Real k;
    Out y = k*time;
  end Source;
  block Sink
    In u;
  end Sink;
  model Writer
    Main bus;
    Source s[5](k = 1:5);
  equation
    connect(s[1].y, bus.speed);
    connect(s[2].y, bus.sub.torque);
    connect(s[3].y, bus.declared);
    connect(s[4].y, bus.list[2]);
    connect(s[5].y, bus.list[1]);
  end Writer;
  model Reader
    Main bus;
    Sink a, b, c, d, e;
  equation
    connect(bus.speed, a.u);
    connect(bus.sub.torque, b.u);
    connect(bus.declared, c.u);
    connect(bus.list[2], d.u);
    connect(bus.list[1], e.u);
  end Reader;
  Writer writer;
  Reader reader;
  Main bus;
equation
  connect(writer.bus, bus);
  connect(bus, reader.bus);
end Bus;
