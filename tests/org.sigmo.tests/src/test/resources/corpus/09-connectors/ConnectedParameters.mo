// Connected parameters are asserted to be equal; Integers and Booleans pass through.
// want: b.c.n(1) = 3; b.c.on(1) = 1; quiet
model ConnectedParameters
  connector Out
    parameter Real rate = 2;
    output Integer n;
    output Boolean on;
  end Out;
  connector In
    parameter Real rate = 2;
    input Integer n;
    input Boolean on;
  end In;
  model A
    Out c(n = 3, on = time > 0.5);
  end A;
  model B
    In c;
  end B;
  A a;
  B b;
equation
  connect(a.c, b.c);
end ConnectedParameters;
