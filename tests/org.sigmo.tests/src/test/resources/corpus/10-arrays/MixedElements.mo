// The elements of an array have one type.
// want: refused; codes type
model MixedElements
  Real x[2] = {1, true};
end MixedElements;
