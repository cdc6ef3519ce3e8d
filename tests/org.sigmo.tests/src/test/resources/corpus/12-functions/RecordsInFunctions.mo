// Records as arguments, results and locals, and their constructors.
// want: m.x(1) = 2; m.y(1) = 3; total(1) = 10; d.x(1) = 1; d.y(1) = 9; box(1) = 12; quiet
model RecordsInFunctions
  record P
    Real x, y = 9;
  end P;
  record Box
    P corner;
    Real sides[2];
  end Box;
  function middle
    input P a, b;
    output P m;
  algorithm
    m.x := (a.x + b.x)/2;
    m.y := (a.y + b.y)/2;
  end middle;
  function add
    input P p[:];
    output Real s = 0;
  algorithm
    for i in 1:size(p, 1) loop
      s := s + p[i].x + p[i].y;
    end for;
  end add;
  function area
    input Real u;
    output Real a;
  protected
    Box b(corner = P(u, u), sides = {3, 3});
  algorithm
    b.sides[2] := b.sides[2] + b.corner.x;
    a := product(b.sides);
  end area;
  P m = middle(P(1, 2), P(3*time, 4)), d = P(time);
  Real total = add({P(1, 2), P(3*time, 4)}), box = area(time);
end RecordsInFunctions;
