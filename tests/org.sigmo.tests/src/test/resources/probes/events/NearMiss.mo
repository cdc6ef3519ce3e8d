// Two points pass each other at a distance of 1 mm.
// run: --stop 100
// want: n(end) = 1 +- 0; hit(end) = 37.0122679 +- 1e-6
model NearMiss
  Real x(start=-37.014, fixed=true), distance = sqrt(x*x + 1e-6);
  Integer n(start=0, fixed=true);
  discrete Real hit(start=0, fixed=true);
equation
  der(x) = 1;
  when distance < 2e-3 then n = pre(n) + 1; hit = time; end when;
end NearMiss;
