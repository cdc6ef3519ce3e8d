// A component's input needs a connection or a binding.
// want: refused; codes unbalanced
model InputLeftOpen
  connector In = input Real;
  block B
    In u;
    Real y = 2*u;
  end B;
  B b;
end InputLeftOpen;
