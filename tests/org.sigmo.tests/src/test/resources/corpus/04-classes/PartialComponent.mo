// A partial class has no instances.
// want: refused; codes restriction
model PartialComponent
  partial model A
    Real x = 1;
  end A;
  A a;
end PartialComponent;
