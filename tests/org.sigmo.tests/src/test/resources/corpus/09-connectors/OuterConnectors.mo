// A connection to an outer component reaches the inner one.
// want: world.c.f(1) = -5; a.load.c.e(1) = 1; quiet
model OuterConnectors
  connector C
    Real e;
    flow Real f;
  end C;
  model World
    C c;
  equation
    c.e = time;
  end World;
  model Load
    parameter Real g;
    C c;
  equation
    c.f = g*c.e;
  end Load;
  model Part
    parameter Real g;
    outer World world;
    Load load(g = g);
  equation
    connect(load.c, world.c);
  end Part;
  inner World world;
  Part a(g = 2), b(g = 3);
end OuterConnectors;
