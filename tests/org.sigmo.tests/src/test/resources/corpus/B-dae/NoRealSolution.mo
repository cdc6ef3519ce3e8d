// A square is never negative.
// want: refused; codes simulation
model NoRealSolution
  Real x(start = 1);
equation
  x^2 + x = -1 - time;
end NoRealSolution;
