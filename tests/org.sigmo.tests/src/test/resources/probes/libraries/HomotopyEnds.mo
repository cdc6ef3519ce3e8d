// x^2 = 1 - 2*lambda has no solution beyond one half.
// want: refused; message the homotopy ends at lambda = 0.5
model HomotopyEnds
  Real x(start = 1);
equation
  x^2 = homotopy(-1, 1);
end HomotopyEnds;
