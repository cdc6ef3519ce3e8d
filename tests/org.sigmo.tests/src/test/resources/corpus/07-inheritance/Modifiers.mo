// Outer modifiers override inner ones, and are evaluated where they are written.
// want: plain.y(1) = 21; changed.y(1) = 51; nested.b.y(1) = 57; dotted.b.y(1) = 28;
//   short.y(1) = 29; scoped.y(1) = 120; quiet
model Modifiers
  model A
    parameter Real p = 1, q = 2;
    Real y = p + 10*q;
  end A;
  model B
    extends A(q = 5);
  end B;
  model C
    B b(p = 3);
  end C;
  model S = A(p = 9);
  parameter Real q = 100;
  A plain;
  B changed;
  C nested(b(p = 7)), dotted(b.p = 8, b.q = 2);
  S short;
  A scoped(p = q);
end Modifiers;
