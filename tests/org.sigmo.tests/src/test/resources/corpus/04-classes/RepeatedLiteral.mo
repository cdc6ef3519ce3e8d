// The literals of an enumeration differ.
// want: refused; codes duplicate
model RepeatedLiteral
  type E = enumeration(a, b, a);
  E e = E.b;
end RepeatedLiteral;
