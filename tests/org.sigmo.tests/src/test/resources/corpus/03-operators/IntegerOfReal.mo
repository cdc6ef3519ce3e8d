// Integer() takes an enumeration value.
// want: refused; codes type
model IntegerOfReal
  Integer n = Integer(1.5);
end IntegerOfReal;
