// A triple loop.
// want: y(1) = 216000
model MatMul
  function f input Real x; output Real y; protected Real a[60,60] = fill(x, 60, 60), c[60,60] = zeros(60,60); algorithm
    for i in 1:60, j in 1:60, k in 1:60 loop c[i,j] := c[i,j] + a[i,k]*a[k,j]; end for; y := sum(c); end f;
  Real y = f(time);
end MatMul;
