// A dimension of an enumeration takes its literals.
// want: refused; codes type
model NumberForEnumerationSubscript
  type E = enumeration(a, b);
  Real x[E] = {1, 2};
  Real y = x[1];
end NumberForEnumerationSubscript;
