// Booleans are not added.
// want: refused; codes type
model SumOfBooleans
  Boolean b = true + false;
end SumOfBooleans;
