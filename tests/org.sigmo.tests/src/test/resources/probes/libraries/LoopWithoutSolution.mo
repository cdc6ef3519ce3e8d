// want: refused; message the iteration starts from x = 3; message a residual of 1 remains at LoopWithoutSolution.mo:5
model LoopWithoutSolution
  Real x(start = 3);
equation
  x^2 + 1 = 0;
end LoopWithoutSolution;
