// A model's instance is no value.
// want: refused; codes type
model ModelAsValue
  model A
    Real x = 1;
  end A;
  A a;
  Real y = a;
end ModelAsValue;
