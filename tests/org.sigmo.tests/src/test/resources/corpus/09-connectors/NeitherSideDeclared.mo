// One side of a connection is declared.
// want: refused; codes connection
model NeitherSideDeclared
  expandable connector Bus
  end Bus;
  Bus a, b;
equation
  connect(a.x, b.y);
end NeitherSideDeclared;
