// x^n by a loop, by recursion and through an array; n = 5 and x = 2 at the end, so the third derivative is 240.
// want: looped(1) = 240; recursive(1) = 240; stored(1) = 240
model DerivativesOfAnyOrder
  function byLoop input Real x; input Integer n; output Real y = 1;
  algorithm for i in 1:n loop y := y*x; end for; end byLoop;
  function byRecursion input Real x; input Integer n; output Real y;
  algorithm y := if n == 0 then 1 else x*byRecursion(x, n - 1); end byRecursion;
  function byArray input Real x; input Integer n; output Real y;
  protected Real powers[n] = ones(n);
  algorithm
    powers[1] := x;
    for i in 2:n loop powers[i] := powers[i - 1]*x; end for;
    y := powers[n];
  end byArray;
  Integer n = if time < 0.5 then 4 else 5;
  Real looped = der(der(der(byLoop(1 + time, n))));
  Real recursive = der(der(der(byRecursion(1 + time, n))));
  Real stored = der(der(der(byArray(1 + time, n))));
end DerivativesOfAnyOrder;
