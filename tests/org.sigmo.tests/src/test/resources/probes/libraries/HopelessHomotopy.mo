// The simplified equations of a large loop have no solution, and the actual ones have one.
// want: y(0) = 2 +- 1e-9; quiet
model HopelessHomotopy
  parameter Integer N = 400;
  Real x[N](each start = 1), y = x[N];
equation
  for k in 1:N loop
    homotopy(x[k]^3 + 0.1*x[mod(k, N) + 1]^3 - 8.8, exp(x[k]) + x[mod(k, N) + 1]^2 + 1) = 0;
  end for;
end HopelessHomotopy;
