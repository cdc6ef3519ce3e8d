// A class is not looked up through a component.
// want: refused; codes unknown-name
model ClassInComponent
  model A
    model B
    end B;
  end A;
  A a;
  a.B b;
end ClassInComponent;
