// A class in a component is no value.
// want: refused; codes type
model ClassThroughComponent
  model A
    model B
    end B;
  end A;
  A a;
  Real y = a.B;
end ClassThroughComponent;
