// A literal cannot take an attribute's name.
// want: refused; codes duplicate
model LiteralNamedAsAttribute
  type E = enumeration(start, stop);
  E e = E.stop;
end LiteralNamedAsAttribute;
