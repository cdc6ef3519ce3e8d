// A modifier is split over an array, unless each gives it to every element.
// want: a[1].y(1) = 8; a[2].y(1) = 9; b[2].y(1) = 33; grid[2,1].y(1) = 3; grid[1,2].y(1) = 2;
//   x[1](1) = 2; x[2](1) = 3; quiet
model ArrayModifiers
  model A
    parameter Real p = 0, v[2] = {0, 0};
    Real y = p + sum(v);
  end A;
  A a[2](p = {1, 2}, each v = {3, 4}), b[2](each p = 3, v = {{1, 2}, {10, 20}}),
    grid[2, 2](p = {{1, 2}, {3, 4}});
  Real x[2](start = {1, 2}, each fixed = true);
equation
  der(x) = {1, 1};
end ArrayModifiers;
