// Units do not matter: nanoseconds, and speeds of 1e-12.
// run: --stop 2e-9
// want: w1(2e-9) = 2.8650480e-13; quiet
model TinyClutch
  Real w1(start = 4e-12, fixed = true), w2(start = 0, fixed = true), tau;
equation
  1e-9*der(w1) = -w1 - tau;
  3e-9*der(w2) = tau;
  0 = if time >= 1e-9 then w1 - w2 else tau;
end TinyClutch;
