// A long loop over a large array of known size.
// want: y(1) = 50005000
model BigStatic
  function f input Real x; output Real y = 0; protected Real a[10000]; algorithm
    for i in 1:10000 loop a[i] := i*x; end for; for i in 1:10000 loop y := y + a[i]; end for; end f;
  Real y = f(time);
end BigStatic;
