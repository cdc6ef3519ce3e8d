// A pin on a bus that leads nowhere within the other component carries no current.
// want: source.p.i(1) = 0; idle.bus.supply.v(1) = 6; quiet
model BusWithOpenFlow
  connector Pin Real v; flow Real i; end Pin;
  expandable connector Bus end Bus;
  model Cell Pin p(v = 6*time); end Cell;
  model Idle Bus bus; end Idle;
  Cell source;
  Idle idle;
  Bus bus;
equation
  connect(source.p, bus.supply);
  connect(bus, idle.bus);
end BusWithOpenFlow;
