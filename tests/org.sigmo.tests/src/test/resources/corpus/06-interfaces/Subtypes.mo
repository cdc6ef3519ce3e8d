// Compatibility goes by elements, not by inheritance; Integers convert to Reals.
// want: holder.part.y(1) = 6; b.x(1) = 1; b.n(1) = 2; r(1) = 1.5; quiet
model Subtypes
  model Plain
    parameter Real k = 1;
    Real y = k;
  end Plain;
  model Unrelated
    parameter Real k = 1;
    parameter Real more = 2;
    Real y = more*k;
  end Unrelated;
  model Holder
    replaceable Plain part(k = 3);
  end Holder;
  Holder holder(redeclare Unrelated part);
  record A
    Real x;
    Integer n;
  end A;
  record B
    Real x;
    Integer n;
  end B;
  A a(x = time, n = 2);
  B b = a;
  Real r = if time > 2 then 1 else 1.5;
end Subtypes;
