// Empty arrays take part in every operation.
// want: n[1](1) = 0; n[2](1) = 0; n[3](1) = 2; joined[1](1) = 1; joined[2](1) = 2; z[1,1](1) = 0;
//   z[1,2](1) = 0; z[2,1](1) = 0; z[2,2](1) = 0; s(1) = 0; quiet
model EmptyArrays
  record P
    Real x;
  end P;
  model Cell
    Real y = 1;
  end Cell;
  function twice
    input Real u;
    output Real y = 2*u;
  end twice;
  P p[0];
  Cell cells[0];
  Real e[0] = twice(p.x) + cells.y;
  Integer n[3] = {size(e, 1), size({i for i in 1:0}, 1), size(transpose(zeros(2, 0)), 2)};
  Real joined[:] = cat(1, e, {1, 2*time}, e), z[2, 2] = zeros(2, 0)*zeros(0, 2), s = e*e;
end EmptyArrays;
