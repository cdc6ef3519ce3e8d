// Slices, end, index vectors, subscripts that vary, and fields of arrays.
// want: row[1](1) = 4; row[2](1) = 5; row[3](1) = 6; column[1](1) = 3; column[2](1) = 6;
//   last(1) = 6; picked[1](1) = 6; picked[2](1) = 4; corner[1,1](1) = 2; corner[1,2](1) = 3;
//   corner[2,1](1) = 5; corner[2,2](1) = 6; moving(0.2) = 1; moving(1) = 5; line[1](1) = 4;
//   line[2](1) = 5; line[3](1) = 6; xs[1](1) = 1; xs[2](1) = 3; field(1) = 3; nested(1) = 4; quiet
model Subscripts
  record P
    Real x, y;
  end P;
  Real m[2, 3] = [1, 2, 3; 4, 5, 6*time];
  Integer k = if time < 0.5 then 1 else 2;
  P p[2] = {P(1, 2), P(3*time, 4)};
  parameter Integer order[2] = {3, 1};
  Real row[:] = m[2], column[:] = m[:, end], last = m[end, end], picked[:] = m[2, order],
    corner[:, :] = m[:, end - 1:end], moving = m[k, k], line[3] = m[k, :], xs[:] = p.x,
    field = p[k].x, nested = m[end, order[end]];
end Subscripts;
