// 12 V across 1 Ω and two of 4 Ω in parallel, which a subcircuit holds; an open pin carries
// nothing.
// want: first.p.i(1) = 4; pair.p.v(1) = 8; pair.p.i(1) = 4; pair.n.i(1) = -4; pair.r[2].p.i(1) = 2;
//   source.p.i(1) = -4; open.p.i(1) = 0; open.n.v(1) = 12; codes connection
model Circuit
  connector Pin
    Real v;
    flow Real i;
  end Pin;
  model Resistor
    parameter Real R = 1;
    Pin p, n;
  equation
    p.i + n.i = 0;
    p.v - n.v = R*p.i;
  end Resistor;
  model Pair
    Pin p, n;
    Resistor r[2](each R = 4);
  equation
    for k in 1:2 loop
      connect(p, r[k].p);
      connect(r[k].n, n);
    end for;
  end Pair;
  model Ground
    Pin p;
  equation
    p.v = 0;
  end Ground;
  model Battery
    Pin p, n;
  equation
    p.i + n.i = 0;
    p.v - n.v = 12*time;
  end Battery;
  Battery source;
  Ground ground;
  Resistor first, open;
  Pair pair;
equation
  connect(source.p, first.p);
  connect(first.n, pair.p);
  connect(pair.n, source.n);
  connect(source.n, ground.p);
  connect(open.p, source.p);
end Circuit;
