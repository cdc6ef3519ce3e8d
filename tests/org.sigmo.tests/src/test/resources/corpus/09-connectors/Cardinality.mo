// cardinality counts the connections of a connector.
// want: a.n(1) = 2; b.n(1) = 1; lone.n(1) = 0; quiet
model Cardinality
  connector C
    Real e;
    flow Real f;
  end C;
  model Part
    C c;
    Integer n = cardinality(c);
  equation
    c.f = c.e - 1;
  end Part;
  Part a, b, c, lone;
equation
  connect(a.c, b.c);
  connect(a.c, c.c);
end Cardinality;
