// An assignment keeps the type.
// want: refused; codes type
model AssignedOtherType
  Integer n;
algorithm
  n := 1.5;
end AssignedOtherType;
