// Subscripts start at 1.
// want: refused; codes size
model SubscriptZero
  Real x[2] = {1, 2};
  Real y = x[0];
end SubscriptZero;
