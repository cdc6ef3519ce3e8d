// Calls of one function share their last results, whether or not their arguments are the same.
// want: a(1) = 3.718281828459045 +- 1e-13; b(1) = 9.38905609893065 +- 1e-13; c(1) = 13.107337927389695 +- 1e-12; quiet
model RepeatedCalls
  function f input Real x; output Real y; algorithm y := exp(x) + x; annotation(Inline = false); end f;
  function g input Real x; input Real u; input Real w; output Real y; algorithm y := f(x) + f(u + w); annotation(Inline = false); end g;
  Real a = f(time), b = f(2*time), c = g(time, time, time);
end RepeatedCalls;
