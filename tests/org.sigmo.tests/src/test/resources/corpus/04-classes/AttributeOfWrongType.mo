// fixed is Boolean.
// want: refused; codes type
model AttributeOfWrongType
  Real x(fixed = 1);
equation
  der(x) = 1;
end AttributeOfWrongType;
