// Relations in branches that are not taken would switch without end.
// want: y(1) = 0; b(1) = 0 +- 0; quiet
model GuardedRelations
  Real x = 1 - 2*time;
  Real y = if x > 0.1 then (if sin(1/x^2) > 0 then 1 else 2) else 0;
  Boolean b = x > 0.1 and mod(1/x, 1) > 0.5;
end GuardedRelations;
