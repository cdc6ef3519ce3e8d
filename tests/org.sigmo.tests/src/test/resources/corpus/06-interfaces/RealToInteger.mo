// A Real does not convert to an Integer.
// want: refused; codes type
model RealToInteger
  Integer n = 1.5;
end RealToInteger;
