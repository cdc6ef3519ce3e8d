// A function of scalars applies to each element of arrays.
// want: a[1](1) = 3; a[2](1) = 6; b[1](1) = 4; b[2](1) = 10; m[1,1](1) = 2; m[1,2](1) = 4;
//   m[2,1](1) = 6; m[2,2](1) = 8; n[1](1) = 5; n[2](1) = 13; quiet
model Vectorized
  function times
    input Real u, k;
    output Real y = u*k;
  end times;
  function norm
    input Real v[2];
    output Real y = sqrt(v*v);
  end norm;
  Real a[2] = times({1, 2}*time, 3), b[2] = times({1, 2}*time, {4, 5}),
    m[2, 2] = times([1, 2; 3, 4], k = 2*time), n[2] = norm([3, 4; 5, 12*time]);
end Vectorized;
