// An outer element takes no modifier.
// want: refused; codes modifier
model ModifiedOuter
  model A
    outer Real x = 2;
  end A;
  inner Real x = 1;
  A a;
end ModifiedOuter;
