// An open connector has no flow to prescribe.
// want: refused; codes structurally-singular
model FlowSourceLeftOpen
  connector C
    Real e;
    flow Real f;
  end C;
  model Source
    C c;
  equation
    c.f = time;
  end Source;
  Source a;
end FlowSourceLeftOpen;
