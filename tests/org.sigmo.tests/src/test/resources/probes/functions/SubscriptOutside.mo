// A subscript is checked against a size of the run.
// want: message subscript
model SubscriptOutside
  function get input Integer n; output Real y; protected Real a[n, 2] = ones(n, 2); algorithm y := a[1, n]; end get;
  Real y = get(if time < 0.5 then 2 else 3);
end SubscriptOutside;
