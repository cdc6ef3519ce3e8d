// A record's outer binding overrides the inner ones of its fields.
// want: h.r.a(1) = 5; h.r.b(1) = 6; y(1) = 14; quiet
model RecordModifiers
  record R
    Real a = 1, b = 2;
  end R;
  model H
    R r(a = 3);
  end H;
  H h(r = R(5, 6*time));
  record Derived
    extends R(b = 2*a);
  end Derived;
  parameter Derived d(a = 7);
  Real y = d.b;
end RecordModifiers;
