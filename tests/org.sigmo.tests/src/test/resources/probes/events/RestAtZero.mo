// A chain at rest is driven from a kink on: u = t - 0.3003, and c = u - 3 + (3 + 2u + u²/2) exp(-u). No state is ever negative.
// run: --stop 2 --method erk
// want: c(2) = 0.133079; quiet
model RestAtZero
  Real a(start = 0, fixed = true), b(start = 0, fixed = true), c(start = 0, fixed = true);
  Real gone(start = 1, fixed = true);
equation
  der(a) = max(time - 0.3003, 0) - a;
  der(b) = a - b;
  der(c) = b - c;
  der(gone) = -2000*gone;
  assert(a >= 0 and b >= 0 and c >= 0 and gone >= 0, "negative");
end RestAtZero;
