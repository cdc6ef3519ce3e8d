// An import names an element.
// want: refused; codes unknown-name
package A
end A;
model ImportOfNothing
  import A.c;
  Real x = c;
end ImportOfNothing;
