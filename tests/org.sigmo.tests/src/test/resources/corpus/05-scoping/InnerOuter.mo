// An outer name means the nearest inner one, for components and classes.
// want: a.y(1) = 1; group.a.y(1) = 2; group.own(1) = 1; user.y(1) = 9; reader.y(1) = 5; quiet
model InnerOuter
  model Leaf
    outer Real level;
    Real y = level;
  end Leaf;
  model Group
    inner Real level = 2*time;
    Leaf a;
    outer Real other;
    Real own = other;
  end Group;
  partial function Law
    input Real u;
    output Real y;
  end Law;
  function Square
    extends Law;
  algorithm
    y := u^2;
  end Square;
  model User
    outer function law = Law;
    Real y = law(3*time);
  end User;
  model Settings
    parameter Real g = 1;
  end Settings;
  model Reader
    outer Settings settings;
    Real y = settings.g;
  end Reader;
  inner Real level = time, other = time;
  inner function law = Square;
  inner Settings settings(g = 5);
  Leaf a;
  Group group;
  User user;
  Reader reader;
end InnerOuter;
