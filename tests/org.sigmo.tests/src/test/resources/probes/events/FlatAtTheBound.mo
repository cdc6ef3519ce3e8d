// The sides of a relation become equal and stay so. Its event is where they meet, though all later points are as near to the bound.
// run: --stop 2 --interval 2
// want: met(end) = 0.7 +- 1e-11; both(end) = 0.5235987755982988 +- 1e-11; quiet
model FlatAtTheBound
  Real met(start = 0, fixed = true), both(start = 0, fixed = true);
equation
  when min(time^3, 0.343) >= 0.343 then met = time; end when;
  when sin(time) > 0.5 and cos(2*time) < 0.5 then both = time; end when;
end FlatAtTheBound;
