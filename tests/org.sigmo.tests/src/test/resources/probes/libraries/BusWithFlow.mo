// A pin travels through a bus, and its currents sum to zero.
// want: load.p.i(1) = 2; source.p.i(1) = -2; quiet
model BusWithFlow
  connector Pin Real v; flow Real i; end Pin;
  expandable connector Bus end Bus;
  model Source Pin p(v = 6); end Source;
  model Load Pin p; equation p.v = 3*p.i; end Load;
  model Harness Bus a, b; equation connect(a, b); end Harness;
  Source source;
  Load load;
  Harness harness;
  Bus left, right;
equation
  connect(source.p, left.supply);
  connect(left, harness.a);
  connect(harness.b, right);
  connect(right.supply, load.p);
end BusWithFlow;
