// Differences far below the sides' size count.
// want: a(1) = 1 +- 0; b(1) = 1 +- 0; c(1) = 1 +- 0; d(1) = 99999999999999 +- 0
model BigRelations
  Real big = if time > 0.5 then 1e14 + 1 else if time > 0.2 then 1e14 else 0;
  Real small = if time > 0.5 then 1e-20 else -1;
  Boolean a = big > 1e14, b = small > 0, c = 1.7e9 + time > 1.7e9 + 0.99999;
  Real d = floor(if time > 0.5 then 1e14 - 0.5 else 1e14 + 0*time);
end BigRelations;
