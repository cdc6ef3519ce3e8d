// The branches of an if-expression have one type.
// want: refused; codes type
model BranchTypesDiffer
  Real x = if time > 0.5 then 1 else "one";
end BranchTypesDiffer;
