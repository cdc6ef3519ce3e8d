// Both outputs come from bisections, and the annotation gives their derivatives: x = (2 + t)^2 and y = (1 + t)^2.
// want: x(1) = 9; y(1) = 4; v(1) = 6
model AnnotatedOutputs
  function root input Real a; output Real y; protected Real lo = 0, hi = 10;
  algorithm while hi - lo > 1e-13 loop y := (lo + hi)/2; if y*y > a then hi := y; else lo := y; end if; end while; end root;
  function roots input Real a[2]; output Real y[2] = {root(a[1]), root(a[2])}; annotation(derivative = rates); end roots;
  function rates input Real a[2], da[2]; output Real dy[2] = da ./ (2*roots(a)); end rates;
  Real x(start = 3), y(start = 2), v = der(x);
equation
  roots({x, y}) = {2, 1} .+ time;
end AnnotatedOutputs;
