// A model cannot contain itself.
// want: refused; codes limit
model ContainsItself
  model A
    A a;
  end A;
  A a;
end ContainsItself;
