// The inner element has the outer one's type.
// want: refused; codes type
model InnerOfOtherType
  model A
    outer Real x;
    Real y = x;
  end A;
  inner Boolean x = true;
  A a;
end InnerOfOtherType;
