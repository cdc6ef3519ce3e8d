// One modification redeclares an element once.
// want: refused; codes modifier
model RedeclaredTwice
  model A
    replaceable Real x = 1;
  end A;
  A a(redeclare Real x = 2, redeclare Real x = 3);
end RedeclaredTwice;
