// Only a replaceable class is redeclared.
// want: refused; codes modifier
model ClassNotReplaceable
  model A
    Real x = 1;
  end A;
  model H
    model C = A;
    C c;
  end H;
  H h(redeclare model C = A);
end ClassNotReplaceable;
