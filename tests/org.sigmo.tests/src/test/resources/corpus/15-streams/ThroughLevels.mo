// A stream passes outside connectors in both directions, and follows the flow when it turns at t =
// 0.5.
// want: tank.seen[1](1) = 11; tank.seen[2](1) = 21; pump.seen[1](1) = 51; pump.seen[2](1) = 61;
//   tank.actual[1](0.2) = 50; tank.actual[2](0.2) = 60; tank.actual[1](1) = 11;
//   tank.actual[2](1) = 21; quiet
model ThroughLevels
  connector Port
    Real p;
    flow Real m;
    stream Real h[2];
  end Port;
  model Heater
    Port a, b;
  equation
    a.p = b.p;
    a.m + b.m = 0;
    b.h = inStream(a.h) .+ 1;
    a.h = inStream(b.h) .+ 1;
  end Heater;
  model Box
    Port a, b;
    Heater heater;
  equation
    connect(a, heater.a);
    connect(heater.b, b);
  end Box;
  partial model End
    parameter Real h[2];
    Port port(h = h);
    Real seen[2] = inStream(port.h), actual[2] = actualStream(port.h);
  end End;
  model Pump
    extends End;
  equation
    port.m = 0.5 - time;
  end Pump;
  model Tank
    extends End;
  equation
    port.p = 1;
  end Tank;
  Pump pump(h = {10, 20});
  Box box;
  Tank tank(h = {50, 60});
equation
  connect(pump.port, box.a);
  connect(box.b, tank.port);
end ThroughLevels;
