// Imports are not inherited.
// want: refused; codes unknown-name
package A
  constant Real c = 1;
end A;
model Base
  import A.c;
end Base;
model ImportIsNotInherited
  extends Base;
  Real x = c;
end ImportIsNotInherited;
