// What is final stays.
// want: refused; codes modifier
model FinalModified
  model A
    final parameter Real p = 1;
  end A;
  A a(p = 2);
end FinalModified;
