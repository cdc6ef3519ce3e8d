// A modifier names an element.
// want: refused; codes unknown-name
model ModifierOfNothing
  model A
    parameter Real p = 1;
  end A;
  A a(q = 2);
end ModifierOfNothing;
