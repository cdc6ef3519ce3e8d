// break removes a binding, a component with its connections, or one connection.
// want: x(1) = 5; a.u(1) = 2; b.u(1) = 3; quiet
connector In = input Real;
connector Out = output Real;
block Source
  parameter Real k;
  Out y = k;
end Source;
block Sink
  In u;
end Sink;
model Base
  Real x = 1;
  Source one(k = 1), four(k = 4);
  Sink a, b;
equation
  connect(one.y, a.u);
  connect(four.y, b.u);
end Base;
model Break
  extends Base(x = break, break one, break connect(four.y, b.u));
  Source two(k = 2), three(k = 3);
equation
  x = 5;
  connect(two.y, a.u);
  connect(three.y, b.u);
end Break;
