// A flow connects only to a flow.
// want: refused; codes connection
model FlowToPotential
  connector A
    Real e;
    flow Real f;
  end A;
  connector B
    flow Real e;
    Real f;
  end B;
  A a;
  B b;
equation
  connect(a, b);
end FlowToPotential;
