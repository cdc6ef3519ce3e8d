// The pole of log is at 1, so a tiny step there is no convergence.
// want: x(0) = 2 +- 1e-8; quiet
model ShiftedPole
  Real x(start=1.00000000000001);
equation
  log(x - 1) + x = 2 + time;
end ShiftedPole;
