// Two potentials are prescribed on one node.
// want: refused; codes structurally-singular
model SourcesInParallel
  connector C
    Real e;
    flow Real f;
  end C;
  model Source
    C c;
  equation
    c.e = time;
  end Source;
  Source a, b;
equation
  connect(a.c, b.c);
end SourcesInParallel;
