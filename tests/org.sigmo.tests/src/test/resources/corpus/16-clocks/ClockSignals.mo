// Clocks pass through connectors, buses and inner components. Units pass through the operators, and an input is sampled.
// run: --set u=2
// want: quiet; sink.t(0.3) = 0.25; part.y(0.7) = 0.5; n[1](0.7) = 2; n[2](0.7) = 1; way(0.7) = 2; speed(0.7) = 2
model ClockSignals
  connector ClockOutput = output Clock;
  connector ClockInput = input Clock;
  expandable connector Bus
  end Bus;
  block Source
    ClockOutput y = Clock(1, 4);
  end Source;
  block Sink
    ClockInput u;
    Real t(unit = "s") = sample(time, u);
  end Sink;
  model Part
    outer Clock c;
    Real y;
  equation
    when c then
      y = time;
    end when;
  end Part;
  input Real u(unit = "m/s");
  inner Clock c = Clock(1, 2);
  Bus bus;
  Source source;
  Sink sink;
  Part part;
  Integer n[2](each start = 0);
  Real way(unit = "m", start = 0), speed(unit = "m/s") = (way - previous(way))/interval(way);
equation
  connect(source.y, bus.clock);
  connect(bus.clock, sink.u);
  for i in 1:2 loop
    when Clock(i, 2) then
      n[i] = previous(n[i]) + 1;
    end when;
  end for;
  way = previous(way) + interval()*sample(u, c);
end ClockSignals;
