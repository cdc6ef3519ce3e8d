// A name is declared once.
// want: refused; codes duplicate
model DeclaredTwice
  Real x = 1;
  Integer x = 2;
end DeclaredTwice;
