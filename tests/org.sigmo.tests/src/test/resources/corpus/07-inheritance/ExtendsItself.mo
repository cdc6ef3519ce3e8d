// Inheritance forms no cycle.
// want: refused; codes cycle
model ExtendsItself
  model A
    extends B;
  end A;
  model B
    extends A;
  end B;
  A a;
end ExtendsItself;
