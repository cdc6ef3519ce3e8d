// The arrays of earlier turns are freed, and the loop keeps only the last.
// want: y(1) = 20000
model ArraysInLongLoop
  function f input Integer n; output Real y; protected Real v[n] = zeros(n);
  algorithm for i in 1:20000 loop v := v .+ 1; end for; y := v[n]; end f;
  Real y(start = 0, fixed = true); Integer n = if time > 0.2 then 1000 else 1;
equation
  when time > 0.5 then y = f(n); end when;
end ArraysInLongLoop;
