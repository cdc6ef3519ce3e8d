// x = exp(-k t), in the row at a time and over all rows.
// run: --stop 2 --set "k=1 + 1"
// want: x[1,2](0.5) = 0.3678794; x[1,2](max) = 1 +- 0; x[1,2](end) = 0.0183156; quiet
model Decay
  parameter Real k = 1;
  Real x[1, 2](each start = 1, each fixed = true);
equation
  der(x) = -k*x;
end Decay;
