// A split modifier has the array's size.
// want: refused; codes size
model ModifierTooLong
  model A
    parameter Real p = 1;
  end A;
  A a[2](p = {1, 2, 3});
end ModifierTooLong;
