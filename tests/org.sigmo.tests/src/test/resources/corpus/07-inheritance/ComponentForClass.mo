// A class is not redeclared as a component.
// want: refused; codes modifier
model ComponentForClass
  model A
  end A;
  model H
    replaceable model C = A;
    C c;
  end H;
  H h(redeclare A C);
end ComponentForClass;
