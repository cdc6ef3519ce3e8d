// Sizes, and conversions between ranks.
// want: n(1) = 3; dims[1](1) = 2; dims[2](1) = 1; dims[3](1) = 3; second(1) = 1; s(1) = 5;
//   v[1](1) = 1; v[2](1) = 2; v[3](1) = 3; m[2,1](1) = 2; flat[1,1](1) = 1; flat[1,2](1) = 2;
//   flat[2,1](1) = 3; flat[2,2](1) = 4; emptySize[1](1) = 0; emptySize[2](1) = 3; filled(1) = 2;
//   quiet
model Sizes
  Real a[2, 1, 3] = fill(time, 2, 1, 3);
  Integer n = ndims(a), dims[:] = size(a), second = size(a, 2);
  Real s = scalar({{5*time}}), v[:] = vector([1; 2; 3*time]), m[:, :] = matrix({1, 2*time}),
    flat[:, :] = matrix({{{1}, {2}}, {{3}, {4*time}}});
  Integer emptySize[2] = size(zeros(0, 2)*ones(2, 3)), filled = size(fill({1, 2}, 3), 2);
end Sizes;
