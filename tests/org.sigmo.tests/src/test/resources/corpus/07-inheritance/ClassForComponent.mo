// A component is not redeclared as a class.
// want: refused; codes modifier
model ClassForComponent
  model A
  end A;
  model H
    replaceable A a;
  end H;
  H h(redeclare model a = A);
end ClassForComponent;
