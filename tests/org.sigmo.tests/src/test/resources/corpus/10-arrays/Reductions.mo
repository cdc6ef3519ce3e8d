// Reductions over arrays and iterators, the empty ones too.
// want: s(1) = 10; p(1) = 24; lo(1) = 1; hi(1) = 4; squares(1) = 14; factorial(1) = 120;
//   least(1) = -2; most(1) = 6; none(1) = 0; one(1) = 1; rows[1](1) = 4; rows[2](1) = 6;
//   any(1) = 1; huge(1) = 1; quiet
model Reductions
  Real m[2, 2] = time*[1, 2; 3, 4];
  Real empty[0];
  Real s = sum(m), p = product(m), lo = min(m), hi = max(m), squares = sum(i^2*time for i in 1:3);
  Integer factorial = product(i for i in 1:5);
  Real least = min(-i*time for i in 1:2), most = max(i*j*time for i in 1:2, j in 1:3),
    none = sum(empty), one = product(empty), rows[2] = sum(m[i, :] for i in 1:2);
  Boolean any = max({false, time > 0.5}), huge = min(empty) > 1e30;
end Reductions;
