// Only reductions take iterators.
// want: refused; codes arguments
model IteratorInSine
  Real x = sin(i for i in 1:2);
end IteratorInSine;
