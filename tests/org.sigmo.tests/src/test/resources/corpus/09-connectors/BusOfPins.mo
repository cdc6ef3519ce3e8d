// A bus carries flows and arrays too.
// want: load.p.i(1) = 2.5; source.p.i(1) = -2.5; sink.u[1](1) = 1; sink.u[2](1) = 2; quiet
model BusOfPins
  expandable connector Bus
  end Bus;
  connector Pin
    Real v;
    flow Real i;
  end Pin;
  connector In = input Real;
  connector Out = output Real;
  model Supply
    Pin p;
    Out y[2] = {1, 2}*time;
  equation
    p.v = 5*time;
  end Supply;
  model Load
    Pin p;
  equation
    p.v = 2*p.i;
  end Load;
  block Sink
    In u[2];
  end Sink;
  Supply source;
  Load load;
  Sink sink;
  Bus a, b;
equation
  connect(source.p, a.pin);
  connect(source.y, a.pair);
  connect(a, b);
  connect(b.pin, load.p);
  connect(b.pair, sink.u);
end BusOfPins;
