// Initial conditions agree; the run checks them.
// want: refused; codes simulation; message conflicts
model StartsConflict
  Real x(start = 1, fixed = true);
initial equation
  x = 2;
equation
  der(x) = 1;
end StartsConflict;
