// Records nest, bind as wholes and take the prefixes of their component.
// want: s.to.x(1) = 4; s.to.y(1) = 6; length(1) = 5; copy.from.y(1) = 2; many[2].y(1) = 7;
//   picked.x(1) = 4; quiet
model Records
  record Point
    Real x, y;
  end Point;
  record Segment
    Point from, to;
  end Segment;
  parameter Point origin = Point(1, 2);
  Segment s(from = origin, to(x = 4*time, y = 6*time));
  Segment copy;
  Real length = sqrt((s.to.x - s.from.x)^2 + (s.to.y - s.from.y)^2);
  Point many[2] = {origin, Point(y = 7, x = time)};
  Point picked = if time > 0.5 then s.to else origin;
equation
  copy = s;
end Records;
