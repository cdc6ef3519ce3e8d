// Elimination on a matrix whose size changes in the run: (c I + ones) x = ones gives x = 1/(n + c).
// want: y(1) = 0.2; d(1) = -0.04
model GaussOfRun
  function solve input Real A[:, size(A, 1)], b[size(A, 1)]; output Real x[size(b, 1)];
  protected Integer n = size(b, 1); Real M[n, n + 1] = [A, b];
  algorithm
    for k in 1:n loop
      M[k, :] := M[k, :]/M[k, k];
      for i in 1:n loop if i <> k then M[i, k:end] := M[i, k:end] - M[i, k]*M[k, k:end]; end if; end for;
    end for;
    x := M[:, n + 1];
  end solve;
  function f input Integer n; input Real c; output Real y; protected Real x[n] = solve(c*identity(n) + ones(n, n), ones(n)); algorithm y := x[n]; end f;
  Real y = f(if time < 0.5 then 2 else 4, 0.5 + time^2/2), d = der(y);
end GaussOfRun;
