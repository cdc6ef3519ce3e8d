// A scalar modifies an array only with each.
// want: refused; codes size
model MissingEach
  model A
    parameter Real p = 1;
  end A;
  A a[2](p = 2);
end MissingEach;
