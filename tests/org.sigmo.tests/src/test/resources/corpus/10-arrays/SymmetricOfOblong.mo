// symmetric takes a square matrix.
// want: refused; codes size
model SymmetricOfOblong
  Real x[:, :] = symmetric([1, 2, 3; 4, 5, 6]);
end SymmetricOfOblong;
