// Arrays, slices and nested connectors connect element by element.
// want: load[1].c.e[1](1) = 1; load[1].c.e[2](1) = 2; load[2].c.e[1](1) = 2; load[2].c.e[2](1) = 4;
//   supply[2].c.f[1](1) = -2; supply[2].c.f[2](1) = -4; chain[3].y(1) = 8;
//   plugB.plug.b.e[1](1) = 3; plugB.plug.b.e[2](1) = 6; quiet
model ConnectorArrays
  connector C
    Real e[2];
    flow Real f[2];
  end C;
  connector Plug
    C a, b;
  end Plug;
  model Supply
    parameter Real k;
    C c;
  equation
    c.e = k*{1, 2}*time;
  end Supply;
  model Load
    C c;
  equation
    c.f = c.e;
  end Load;
  model Socket
    Plug plug;
  equation
    plug.a.e = {0, 0};
    plug.b.e = {3, 6};
  end Socket;
  model Device
    Plug plug;
  equation
    plug.a.f = plug.a.e;
    plug.b.f = plug.b.e;
  end Device;
  connector In = input Real;
  connector Out = output Real;
  block Double
    In u;
    Out y = 2*u;
  end Double;
  Supply supply[2](k = {1, 2});
  Load load[2];
  Socket plugA;
  Device plugB;
  Double chain[3];
equation
  connect(supply.c, load.c);
  connect(plugA.plug, plugB.plug);
  connect(chain[1:2].y, chain[2:end].u);
  chain[1].u = time;
end ConnectorArrays;
