// Without a ground the potentials have no reference.
// want: refused; codes singular-jacobian
model FloatingCircuit
  connector Pin
    Real v;
    flow Real i;
  end Pin;
  model Branch
    parameter Real e;
    Pin p, n;
  equation
    p.i + n.i = 0;
    p.v - n.v = e + p.i;
  end Branch;
  Branch a(e = 1), b(e = 0);
equation
  connect(a.p, b.p);
  connect(a.n, b.n);
end FloatingCircuit;
