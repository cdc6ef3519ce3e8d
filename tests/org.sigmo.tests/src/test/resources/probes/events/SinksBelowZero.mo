// However slowly a state sinks below zero, its assertion fails.
// run: --stop 2
// want: refused; message negative
model SinksBelowZero
  Real x(start = 1, fixed = true);
equation
  der(x) = -100*(x + 1e-6);
  assert(x >= 0, "negative");
end SinksBelowZero;
