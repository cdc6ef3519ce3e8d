// A binding has its component's rank.
// want: refused; codes size
model BindingOfOtherRank
  Real x[:, :] = {1, 2};
end BindingOfOtherRank;
