// Imports come from packages.
// want: refused; codes restriction
model A
  constant Real c = 1;
end A;
model ImportFromModel
  import A.*;
  Real x = c;
end ImportFromModel;
