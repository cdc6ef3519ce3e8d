model Delta "Three coils in a delta, fed from three more"
  connector Pin
    Real v;
    flow Real i;
  end Pin;

  model Coil
    parameter Real L, R = 0;
    Pin p, n;
    Real i(start = 0, fixed = true);
  equation
    p.i + n.i = 0;
    i = p.i;
    L*der(i) + R*i = p.v - n.v;
  end Coil;

  model Phase
    parameter Real angle;
    Pin p;
  equation
    p.v = cos(time + angle);
  end Phase;

  parameter Real L = 3, R = 1.5 "Of each side";
  Phase phase[3](angle = {0, 2, 4}*3.141592653589793/3);
  Coil line[3](each L = 1), side[3](each L = L, each R = R);
equation
  for k in 1:3 loop
    connect(phase[k].p, line[k].p);
    connect(line[k].n, side[k].p);
    connect(side[k].n, side[mod(k, 3) + 1].p);
  end for;
  annotation(experiment(StopTime = 10));
end Delta;
