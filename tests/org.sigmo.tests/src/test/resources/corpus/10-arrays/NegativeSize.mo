// No size is negative.
// want: refused; codes size
model NegativeSize
  Real x[-1];
end NegativeSize;
