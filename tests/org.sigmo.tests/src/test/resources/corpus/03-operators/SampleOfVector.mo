// sample takes scalars.
// want: refused; codes size
model SampleOfVector
  Boolean b = sample({0, 1}, 1);
end SampleOfVector;
