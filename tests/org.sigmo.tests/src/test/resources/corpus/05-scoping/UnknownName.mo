// A name must be declared.
// want: refused; codes unknown-name
model UnknownName
  Real speed = 1;
  Real y = sped;
end UnknownName;
