// A binding has its component's size.
// want: refused; codes size
model BindingOfOtherSize
  Real x[3] = {1, 2};
end BindingOfOtherSize;
