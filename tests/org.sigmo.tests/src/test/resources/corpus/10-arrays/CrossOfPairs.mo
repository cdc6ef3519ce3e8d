// cross takes triples.
// want: refused; codes size
model CrossOfPairs
  Real x[:] = cross({1, 2}, {3, 4});
end CrossOfPairs;
