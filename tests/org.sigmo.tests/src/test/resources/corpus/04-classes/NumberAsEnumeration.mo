// An Integer does not convert to an enumeration.
// want: refused; codes type
model NumberAsEnumeration
  type A = enumeration(a, b);
  A x = 1;
end NumberAsEnumeration;
