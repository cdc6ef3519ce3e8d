// scalar takes a single element.
// want: refused; codes size
model ScalarOfPair
  Real x = scalar({1, 2});
end ScalarOfPair;
