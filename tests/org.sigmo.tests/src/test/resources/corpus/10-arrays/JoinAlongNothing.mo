// cat joins along a dimension that exists.
// want: refused; codes size
model JoinAlongNothing
  Real x[:] = cat(2, {1}, {2});
end JoinAlongNothing;
