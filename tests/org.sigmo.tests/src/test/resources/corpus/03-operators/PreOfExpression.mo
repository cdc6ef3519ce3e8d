// pre takes a variable.
// want: refused; codes arguments
model PreOfExpression
  Integer n = 1;
  Integer m = pre(n + 1);
end PreOfExpression;
