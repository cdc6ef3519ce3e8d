// A model cannot be called.
// want: refused; codes type
model ModelAsFunction
  model A
  end A;
  Real y = A(2);
end ModelAsFunction;
