// One modification sets an element once.
// want: refused; codes modifier
model ModifiedTwice
  model A
    parameter Real p = 1;
  end A;
  A a(p = 2, p = 3);
end ModifiedTwice;
