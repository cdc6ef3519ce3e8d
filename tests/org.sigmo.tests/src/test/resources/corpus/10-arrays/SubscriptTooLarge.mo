// A subscript lies in its dimension.
// want: refused; codes size
model SubscriptTooLarge
  Real x[2] = {1, 2};
  Real y = x[3];
end SubscriptTooLarge;
