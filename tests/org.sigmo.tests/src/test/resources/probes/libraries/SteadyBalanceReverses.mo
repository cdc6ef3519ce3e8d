// A steady pump adds 10 to the enthalpy of a forward flow, and takes it from a backward one. Without a flow, h is open,
// and there any head could be met through the density. The run must not stay on that branch.
// want: pump.a.m(0.25) = 0.251; pump.h(0.25) = 110; pump.a.m(1) = -0.499007; pump.h(1) = 40; quiet
model SteadyBalanceReverses
  connector Port
    Real p;
    flow Real m;
    stream Real h;
  end Port;
  model Boundary
    parameter Real h;
    Port port(p = 0, h = h);
  end Boundary;
  model Pump
    Port a, b;
    Real h(start = 110);
  equation
    a.m + b.m = 0;
    a.h = h;
    b.h = h;
    0 = a.m*actualStream(a.h) + actualStream(b.h)*b.m + 10*a.m;
    a.m = 0.501 - time + 1e-4*tanh(1e-3*(h - 110));
  end Pump;
  Boundary left(h = 100), right(h = 50);
  Pump pump(a(m(start = 0.5)));
equation
  connect(left.port, pump.a);
  connect(pump.b, right.port);
end SteadyBalanceReverses;
