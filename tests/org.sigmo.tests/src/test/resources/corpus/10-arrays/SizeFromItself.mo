// A size does not depend on itself.
// want: refused; codes cycle
model SizeFromItself
  Real x[size(x, 1)];
end SizeFromItself;
