// Two wildcards do not offer one name.
// want: refused; codes duplicate
package A
  constant Real c = 1;
end A;
package B
  constant Real c = 2;
end B;
model AmbiguousImport
  import A.*;
  import B.*;
  Real x = c;
end AmbiguousImport;
