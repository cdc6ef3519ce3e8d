// Only a Real has a derivative.
// want: refused; codes type
model DerOfInteger
  Integer n = 1;
  Real x = der(n);
end DerOfInteger;
