// An assignment keeps the size.
// want: refused; codes size
model AssignedOtherSize
  Real x[2];
algorithm
  x := {1, 2, 3};
end AssignedOtherSize;
