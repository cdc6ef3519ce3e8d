// Two imports do not give one name.
// want: refused; codes duplicate
package A
  constant Real c = 1;
end A;
package B
  constant Real c = 2;
end B;
model ImportedTwice
  import A.c;
  import B.c;
  Real x = c;
end ImportedTwice;
