// The Taylor method sees through a loop, a recursion and an assertion: der(x) = -x.
// run: --method taylor
// want: x(1) = 0.3678794 +- 1e-6
model TaylorThroughFunctions
  function share input Real x; input Integer n; output Real y = 0; algorithm assert(x > 0, "positive"); for i in 1:n loop y := y + x/n; end for; end share;
  function again input Real x; input Integer n; output Real y; algorithm y := if n == 0 then x else again(x, n - 1); end again;
  parameter Integer n = 100;
  Real x(start = 1, fixed = true);
equation der(x) = -again(share(x, n), 40);
end TaylorThroughFunctions;
