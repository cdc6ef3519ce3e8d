// A function passes a function that it was given, with an array of the run bound to it.
// want: y(1) = 49
model LocalFunctions
  partial function F input Real x; output Real y; end F;
  function horner extends F; input Real c[:]; algorithm y := 0; for k in c loop y := y*x + k; end for; end horner;
  function twice input F f; input Real x; output Real y = f(f(x)); end twice;
  function run input Integer n; output Real y = twice(function horner(c = ones(n)), 2) - 8; end run;
  Real y = run(if time < 0.5 then 2 else 3);
end LocalFunctions;
