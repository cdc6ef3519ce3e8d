// An assertion on constants fails during translation.
// want: refused; codes evaluation; message too small
model AssertionNeverHolds
  constant Integer n = 1;
equation
  assert(n > 1, "too small");
end AssertionNeverHolds;
