// Dual numbers, with eps^2 = 0: constructors, arithmetic, relations, arrays and String.
// want: total.a(1) = 5; total.b(1) = 5; square.a(1) = 4; square.b(1) = 4; negative.b(1) = -1;
//   less.b(1) = -3; mixed.a(1) = 6; mixed.b(1) = 3; equal(1) = 1; text(1) = 1; doubled[2].b(1) = 8;
//   summed.a(1) = 5; quiet
operator record Dual
  Real a, b;
  encapsulated operator 'constructor'
    import Dual;
    function fromReals
      input Real a, b = 0;
      output Dual d(a = a, b = b);
    algorithm
    end fromReals;
  end 'constructor';
  encapsulated operator function '0'
    import Dual;
    output Dual d = Dual(0);
  end '0';
  encapsulated operator function '+'
    import Dual;
    input Dual x, y;
    output Dual d = Dual(x.a + y.a, x.b + y.b);
  end '+';
  encapsulated operator '-'
    import Dual;
    function negate
      input Dual x;
      output Dual d = Dual(-x.a, -x.b);
    end negate;
    function subtract
      input Dual x, y;
      output Dual d = Dual(x.a - y.a, x.b - y.b);
    end subtract;
  end '-';
  encapsulated operator function '*'
    import Dual;
    input Dual x, y;
    output Dual d = Dual(x.a*y.a, x.a*y.b + x.b*y.a);
  end '*';
  encapsulated operator function '=='
    import Dual;
    input Dual x, y;
    output Boolean same = x.a == y.a and x.b == y.b;
  end '==';
  encapsulated operator function 'String'
    import Dual;
    input Dual x;
    output String s = String(x.a) + "+" + String(x.b) + "e";
  end 'String';
end Dual;
model Operators
  parameter Dual p = Dual(3, 4);
  Dual x = Dual(2*time, 1);
  Dual total = x + p, square = x*x, negative = -x, less = x - p, mixed = 3*x,
    doubled[2] = {x, p} + {x, p}, summed = sum({x, p});
  Boolean equal = p == Dual(3, 4), text = String(p) == "3+4e";
end Operators;
