// LAPACK takes matrices by columns: [1, 2; 3, 4] x = {5, 11}.
// want: x[1](1) = 1; x[2](1) = 2; quiet
model Fortran
  function solve
    input Real A[:, size(A, 1)], b[size(A, 1)];
    output Real x[size(A, 1)] = b;
    output Integer info;
  protected
    Integer n = size(A, 1), one = 1;
    Real work[size(A, 1), size(A, 1)] = A;
    Integer pivots[size(A, 1)];
  external "FORTRAN 77" dgesv(n, one, work, n, pivots, x, n, info) annotation(Library = "lapack");
  end solve;
  Real x[2] = solve([1, 2; 3, 4], {5, 11}*time);
end Fortran;
