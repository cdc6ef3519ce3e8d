// linspace has two points at least.
// want: refused; codes size
model LinspaceOfOnePoint
  Real x[:] = linspace(0, 1, 1);
end LinspaceOfOnePoint;
