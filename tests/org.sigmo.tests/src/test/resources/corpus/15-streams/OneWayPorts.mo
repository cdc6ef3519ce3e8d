// A port that never gives does not count in a mix, even when nothing flows.
// want: first.seen(1) = 10; second.seen(1) = 10; quiet
model OneWayPorts
  connector Port
    Real p;
    flow Real m;
    stream Real h;
  end Port;
  model Tank
    Port port(h = 10, p = 1);
  end Tank;
  model Drain
    Port port(h = 99, m(min = 0) = 0);
    Real seen = inStream(port.h);
  end Drain;
  Tank tank;
  Drain first, second;
equation
  connect(tank.port, first.port);
  connect(tank.port, second.port);
end OneWayPorts;
