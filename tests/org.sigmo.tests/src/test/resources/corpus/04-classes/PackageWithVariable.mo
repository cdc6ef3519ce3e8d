// A package holds only classes and constants.
// want: refused; codes restriction
model PackageWithVariable
  package P
    Real x = 1;
    constant Real c = 2;
  end P;
  Real y = P.c;
end PackageWithVariable;
