// want: refused; message x is a variable, not a function
model CalledVariable
  Real x[2] = {1, 2};
  Real y = x(1);
end CalledVariable;
