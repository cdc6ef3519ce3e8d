// A partial application binds an input once.
// want: refused; codes arguments
model ArgumentBoundTwice
  partial function F
    output Real y;
  end F;
  function g
    input Real k;
    output Real y = k;
  end g;
  function call
    input F f;
    output Real y = f();
  end call;
  Real x = call(function g(k = 1, k = 2));
end ArgumentBoundTwice;
