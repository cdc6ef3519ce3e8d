// want: y(1) = 1; message b.y and a.y are two sources
model TwoSourcesOfSignal
  connector Out = output Real;
  connector In = input Real;
  model Source Out y; end Source;
  model Sink In u; end Sink;
  Source a(y = 1), b;
  Sink c;
  Real y = b.y;
equation
  connect(c.u, a.y);
  connect(b.y, c.u);
end TwoSourcesOfSignal;
