// A protected class is hidden from outside.
// want: refused; codes access
model ProtectedClass
  package P
  protected
    model A
    end A;
  end P;
  P.A a;
end ProtectedClass;
