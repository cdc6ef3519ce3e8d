// Initial equations that are no start values.
// run: --stop 2
// want: w1(0) = 4; w2(0) = 1; w1(1) = 1.75 +- 1e-6; w2(2) = 2.0451020 +- 1e-5; quiet
model SteadyStart
  Real w1, w2, tau;
initial equation
  der(w1) = 0;
  der(w2) = 0;
equation
  der(w1) = 4 - w1 - tau;
  3*der(w2) = 1 - w2 + tau;
  0 = if time >= 1 then w1 - w2 else tau;
end SteadyStart;
