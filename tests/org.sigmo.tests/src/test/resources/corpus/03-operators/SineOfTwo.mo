// sin has one input.
// want: refused; codes arguments
model SineOfTwo
  Real x = sin(1, 2);
end SineOfTwo;
