// The polynomial has three roots within 0.02, and rises through two of them.
// run: --stop 10 --interval 10
// want: n(end) = 2 +- 0; quiet
model TripleRoot
  Real x(start=-5, fixed=true);
  Integer n(start=0, fixed=true);
equation
  der(x) = 1;
  when (x - 0.01)*x*(x + 0.01) > 0 then n = pre(n) + 1; end when;
end TripleRoot;
