// A partial function is not called.
// want: refused; codes restriction
model PartialCalled
  partial function f
    output Real y;
  end f;
  Real x = f();
end PartialCalled;
