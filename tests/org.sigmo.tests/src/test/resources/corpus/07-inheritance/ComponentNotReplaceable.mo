// Only a replaceable component takes another class.
// want: refused; codes modifier
model ComponentNotReplaceable
  model A
    Real x = 1;
  end A;
  model B
    Real x = 2;
  end B;
  model H
    A a;
  end H;
  H h(redeclare B a);
end ComponentNotReplaceable;
