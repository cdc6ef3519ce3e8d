// want: y(1) = 1; message A is no package
model LookupInModel
  model A Real x = 2; model B Real z = 1; end B; end A;
  A.B b;
  Real y = b.z;
end LookupInModel;
