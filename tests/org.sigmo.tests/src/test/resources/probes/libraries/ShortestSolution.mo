// x1 + 2*x2 = 5, stated twice, has the shortest solution {1, 2}.
// want: x[1](1) = 1; x[2](1) = 2; rank(1) = 1; quiet
model ShortestSolution
  function solve
    input Real A[2, 2], b[2];
    output Real x[2] = b;
    output Integer rank;
  protected
    Real copy[2, 2] = A, work[20];
    Integer order[2] = {0, 0}, info;
  external "FORTRAN 77" dgelsy(2, 2, 1, copy, 2, x, 2, order, 1e-12, rank, work, 20, info) annotation(Library = "lapack");
  end solve;
  Real x[2];
  Integer rank;
equation
  (x, rank) = solve([1, 2; 2, 4], {5, 10}*time);
end ShortestSolution;
