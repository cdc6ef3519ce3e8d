// An assertion holds whether or not its function is inlined.
// want: message above
model AssertionInLargeFunction
  function limited input Real x; output Real y;
  algorithm assert(x < 0.5, "x is above the limit"); y := sin(x)*x; annotation(Inline = false); end limited;
  function outside input Real x; output Real y = 2*limited(x); annotation(Inline = false); end outside;
  Real y = outside(time);
end AssertionInLargeFunction;
