// A class is no value.
// want: refused; codes type
model ClassAsValue
  model A
  end A;
  Real y = A;
end ClassAsValue;
