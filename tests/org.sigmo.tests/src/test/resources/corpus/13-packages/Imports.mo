// Every form of import; a named one goes before a wildcard.
// want: a(1) = 2; b(1) = 3; c(1) = 5; d(1) = 14; e(1) = 11; f(1) = 13; quiet
package Numbers
  constant Real two = 2, three = 3, five = 5;
  package More
    constant Real seven = 7, eleven = 11, two = 99;
    function twice
      input Real u;
      output Real y = 2*u;
    end twice;
  end More;
  package Scaled
    constant Real k = 1;
    constant Real next = k + 1;
  end Scaled;
end Numbers;
model Imports
  import Numbers.two;
  import Numbers.{three, five};
  import M = Numbers.More;
  import Numbers.More.*;
  package Twelve = Numbers.Scaled(k = 12);
  Real a = two, b = three, c = five, d = M.twice(seven*time), e = eleven, f = Twelve.next;
end Imports;
