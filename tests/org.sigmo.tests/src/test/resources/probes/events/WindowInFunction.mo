// The window is hidden in a function that has a loop.
// run: --stop 100
// want: n(end) = 1 +- 0
model WindowInFunction
  function gap input Real x; output Real y = 0; algorithm for i in 1:100 loop y := y + (x - 50.1)^2; end for; end gap;
  Integer n(start=0, fixed=true);
equation
  when gap(time) < 0.01 then n = pre(n) + 1; end when;
end WindowInFunction;
