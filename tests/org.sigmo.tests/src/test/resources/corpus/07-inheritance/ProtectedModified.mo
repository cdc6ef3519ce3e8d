// A protected element is not modified from outside.
// want: refused; codes access
model ProtectedModified
  model A
  protected
    parameter Real p = 1;
  end A;
  A a(p = 2);
end ProtectedModified;
