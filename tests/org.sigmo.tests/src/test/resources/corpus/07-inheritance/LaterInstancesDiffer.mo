// Each instance of a class has its own modifications, also of inherited and redeclared components.
// want: a.y(1) = 6; b.y(1) = 15; c.y(1) = 20; d.y(1) = 6; quiet
model LaterInstancesDiffer
  model One
    Real u = time;
  end One;
  model Two
    Real u = 2*time;
  end Two;
  model Base
    parameter Real k = 1;
    replaceable One source;
    Real y = k*source.u;
  end Base;
  model Derived
    parameter Real m = 2;
    extends Base(k = 3*m);
  end Derived;
  Derived a, b(m = 5), c(k = 10, redeclare Two source), d;
end LaterInstancesDiffer;
