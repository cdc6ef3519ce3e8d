// What is final in the first instance of a class is so in the next.
// want: refused; codes modifier
model LaterInstanceModifiesFinal
  model Base
    parameter Real k = 1;
  end Base;
  model Derived
    extends Base(final k = 3);
  end Derived;
  Derived a, b(k = 4);
end LaterInstanceModifiesFinal;
