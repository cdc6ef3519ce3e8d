// ceil, div and rem are exact at any size.
// want: a(1) = 100000000000001 +- 0; b(1) = -50000000000000 +- 0; c(1) = -1 +- 0; d(1) = 2 +- 0
model RoundingBig
  Real big = if time > 0.5 then 1e14 else 0;
  Real a = ceil(big + 0.25), b = div(-big - 1, 2), c = rem(-big - 1, 2), d = floor(if time > 0.5 then 2.9999999999999996 else 3);
end RoundingBig;
