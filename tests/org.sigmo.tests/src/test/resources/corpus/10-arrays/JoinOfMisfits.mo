// Joined arrays agree in their other sizes.
// want: refused; codes size
model JoinOfMisfits
  Real x[:, :] = [1, 2; 3];
end JoinOfMisfits;
