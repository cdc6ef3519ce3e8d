// The nearest declaration wins; inherited text looks names up where it was written.
// want: near.y(1) = 2; far.y(1) = 1; derived.y(1) = 10; derived.z(1) = 1; global(1) = 10;
//   shadow(1) = 6; sealed.y(1) = 10; quiet
package Library
  constant Real c = 10;
  model Base
    Real y = c;
  end Base;
end Library;
model Lookup
  constant Real c = 1;
  model Near
    constant Real c = 2;
    Real y = c;
  end Near;
  model Far
    Real y = c;
  end Far;
  model Derived
    extends Library.Base;
    Real z = c;
  end Derived;
  encapsulated model Sealed
    import Library;
    Real y = abs(Library.c);
  end Sealed;
  Near near;
  Far far;
  Derived derived;
  Sealed sealed;
  Real global = .Library.c;
  Real shadow = sum(c for c in 1:3);
end Lookup;
