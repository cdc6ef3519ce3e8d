// want: y(1) = 1; message x is protected, and a redeclaration
model RedeclareChangesProtection
  model A protected replaceable Real x = 2; end A;
  extends A;
  redeclare Real x = 1;
  Real y = x;
end RedeclareChangesProtection;
