// Elements of a component array may differ in their inner sizes.
// want: c[1].total(1) = 1; c[3].total(1) = 6; all(1) = 10; quiet
model ComponentArrays
  model Cell
    parameter Integer n;
    Real x[n] = time*(1:n);
    Real total = sum(x);
  end Cell;
  Cell c[3](n = {1, 2, 3});
  Real all = sum(c.total);
end ComponentArrays;
