// Enumerations with other literals are other types.
// want: refused; codes type
model OtherEnumeration
  type A = enumeration(a, b);
  type B = enumeration(c, d);
  A x = B.c;
end OtherEnumeration;
