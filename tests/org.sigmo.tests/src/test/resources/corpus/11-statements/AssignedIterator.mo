// An iterator is not assigned to.
// want: refused; codes type
model AssignedIterator
  Real x;
algorithm
  for i in 1:2 loop
    i := 3;
    x := i;
  end for;
end AssignedIterator;
