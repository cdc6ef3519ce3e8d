// Robertson's kinetics up to 1e11, whose second species is below 1e-13 there. The values are the Bari test set's.
// run: --stop 1e11
// want: a(end) = 2.0833401e-8 +- 1e-9; b(end) = 8.3333608e-14 +- 4e-15; quiet
model Robertson
  Real a(start=1, fixed=true, min=0), b(start=0, fixed=true, min=0), c(start=0, fixed=true);
equation
  der(a) = -0.04*a + 1e4*b*c; der(b) = 0.04*a - 1e4*b*c - 3e7*b^2; der(c) = 3e7*b^2;
end Robertson;
