// A protected function is hidden from outside.
// want: refused; codes access
model ProtectedFunction
  model A
  protected
    function f
      output Real y = 1;
    end f;
  end A;
  A a;
  Real y = a.f();
end ProtectedFunction;
