// Two equations hold only x, and one holds y and z.
// want: refused; codes structurally-singular
model CannotBePaired
  Real x, y, z;
equation
  x = 1;
  x^2 = time;
  y + z = 1;
end CannotBePaired;
