// A warning within a loop is given, and the run goes on.
// want: message large; y(1) = 4
model WarningInFunction
  function f input Integer n; output Real y = 0; algorithm for i in 1:n loop y := y + 1; assert(y < 3, "y is large", AssertionLevel.warning); end for; end f;
  Real y = f(if time < 0.5 then 2 else 4);
end WarningInFunction;
