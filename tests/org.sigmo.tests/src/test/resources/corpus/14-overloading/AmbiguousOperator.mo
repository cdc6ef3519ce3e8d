// One function of an operator matches.
// want: refused; codes type
operator record R
  Real x;
  encapsulated operator '+'
    import R;
    function f
      input R a, b;
      output R c = a;
    end f;
    function g
      input R a, b;
      output R c = b;
    end g;
  end '+';
end R;
model AmbiguousOperator
  R a(x = 1);
  R b = a + a;
end AmbiguousOperator;
