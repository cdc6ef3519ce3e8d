// One condition suffices for the locked shafts: 4 - w + 1 - w = 0.
// want: w1(0) = 2.5; w2(0.4) = 2.5; w1(1) = 3.090204; quiet
model SteadyWhileLocked
  Real w1, w2, tau;
  Boolean locked = time < 0.5;
initial equation
  der(w1) = 0;
equation
  der(w1) = 4 - w1 - tau;
  3*der(w2) = 1 - w2 + tau;
  0 = if locked then w1 - w2 else tau;
end SteadyWhileLocked;
