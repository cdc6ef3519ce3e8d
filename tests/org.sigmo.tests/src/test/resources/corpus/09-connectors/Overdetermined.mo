// In a loop of frames, one connection becomes the equality constraint; the best potential root is
// chosen.
// want: link.b.angle.c(1) = 0.5403023; link.b.angle.s(1) = 0.841471; free.phi(1) = 1;
//   link.fromA(1) = 1; low.isRoot(1) = 1; high.isRoot(1) = 0; high.f.angle.c(1) = 1; quiet
model Overdetermined
  record Angle
    Real c, s;
    function equalityConstraint
      input Angle a, b;
      output Real residue[1];
    algorithm
      residue := {a.c*b.s - a.s*b.c};
    end equalityConstraint;
  end Angle;
  connector Frame
    Angle angle;
    flow Real torque;
  end Frame;
  model Fixed
    Frame f;
  equation
    Connections.root(f.angle);
    f.angle = Angle(1, 0);
  end Fixed;
  partial model Joint
    Frame a, b;
    Real phi(start = 0);
    Boolean fromA = Connections.rooted(a.angle);
  equation
    Connections.branch(a.angle, b.angle);
    b.angle.c = a.angle.c*cos(phi) - a.angle.s*sin(phi);
    b.angle.s = a.angle.s*cos(phi) + a.angle.c*sin(phi);
    a.torque + b.torque = 0;
  end Joint;
  model Driven
    extends Joint;
  equation
    phi = time;
  end Driven;
  model Free
    extends Joint;
  equation
    a.torque = 0;
  end Free;
  model Body
    parameter Integer rank;
    Frame f;
    Boolean isRoot = Connections.isRoot(f.angle);
  equation
    Connections.potentialRoot(f.angle, priority = rank);
    if Connections.isRoot(f.angle) then
      f.angle = Angle(1, 0);
    else
      f.torque = 0;
    end if;
  end Body;
  Fixed fixed;
  Driven link;
  Free free;
  Body high(rank = 2), low(rank = 1);
equation
  connect(fixed.f, link.a);
  connect(fixed.f, free.a);
  connect(link.b, free.b);
  connect(high.f, low.f);
end Overdetermined;
