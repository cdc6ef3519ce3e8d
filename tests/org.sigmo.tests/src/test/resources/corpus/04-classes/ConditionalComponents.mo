// A component with a false condition goes, with its modifiers and connections.
// want: sink.u(1) = 3; idle.u(1) = 0; quiet
model ConditionalComponents
  connector In = input Real;
  connector Out = output Real;
  block Source
    parameter Real k;
    Out y = k;
  end Source;
  block Sink
    In u;
  end Sink;
  parameter Boolean useFirst = false;
  Source first(k = 2) if useFirst;
  Source second(k = 3) if not useFirst;
  Sink sink, idle(u = 0);
equation
  connect(first.y, sink.u);
  connect(second.y, sink.u);
end ConditionalComponents;
