// return stands in a function.
// want: refused; codes restriction
model ReturnInModel
  Real x;
algorithm
  x := 1;
  return;
end ReturnInModel;
