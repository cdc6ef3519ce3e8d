package Parts "Components for the tests of beginners' mistakes"
  type Voltage = Real(unit = "V");
  type Current = Real(unit = "A");
  type Length = Real(unit = "m");
  type Mass = Real(unit = "kg");
  type Velocity = Real(unit = "m/s");
  type Force = Real(unit = "N");
  constant Real g(unit = "m/s2") = 9.81;
  constant Real second(unit = "s") = 1;
  connector In = input Real;
  connector Out = output Real;
  connector Pin
    Voltage v;
    flow Current i;
  end Pin;
  partial model OnePort
    Pin p, n;
    Voltage v;
    Current i;
  equation
    v = p.v - n.v;
    0 = p.i + n.i;
    i = p.i;
  end OnePort;
  model Source
    extends OnePort;
    parameter Voltage V = 1;
  equation
    v = V;
  end Source;
  model Pump
    extends OnePort;
  equation
    i = sin(time);
  end Pump;
  model Resistor
    extends OnePort;
  equation
    v = 100*i;
  end Resistor;
  model Capacitor
    extends OnePort(v(start = 0, fixed = true));
  equation
    i = 1e-3*der(v);
  end Capacitor;
  model Node "Takes up what flows in at either pin, as an inertia does"
    Pin p, n;
  equation
    p.v = n.v;
    der(p.v) = p.i + n.i;
  end Node;
  model Ground
    Pin p;
  equation
    p.v = 0;
  end Ground;
  block Lag
    In u;
    Out y(start = 0, fixed = true);
  equation
    der(y) = u - y;
  end Lag;
  block Twice
    In u;
    Lag first, second;
  equation
    connect(u, first.u);
    connect(first.y, second.u);
  end Twice;
  block Step
    Out y = if time < 0.5 then 0 else 1;
  end Step;
  model World
    parameter Real g = 9.81;
  end World;
  model Body
    outer World world;
    Real v(start = 0, fixed = true);
  equation
    der(v) = -world.g;
  end Body;
end Parts;
