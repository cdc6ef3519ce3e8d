// A comparison with zero sees a tiny value after a large one.
// want: b(1) = 1 +- 0; n(1) = 2 +- 0
model TinyAfterLarge
  Real x = if time < 0.2 then 1 else if time < 0.5 then 0 else 1e-15;
  Boolean b = x > 0;
  Integer n(start=1, fixed=true);
equation
  when b then n = pre(n) + 1; end when;
end TinyAfterLarge;
