// Each jump comes round again, halved: y = 2 - 2^-3 after four rounds.
// want: y(0.95) = 1.875 +- 1e-9; quiet
model DelayEcho
  Real y = (if time > 0.1 then 1 else 0) + 0.5*delay(y, 0.25);
end DelayEcho;
