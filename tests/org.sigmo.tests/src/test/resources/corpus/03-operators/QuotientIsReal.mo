// The quotient of Integers is Real.
// want: refused; codes type
model QuotientIsReal
  Integer n = 4/2;
end QuotientIsReal;
