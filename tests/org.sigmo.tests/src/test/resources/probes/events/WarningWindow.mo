// A warning's window lies within one step.
// run: --stop 100
// want: message hot; x(100) = 100
model WarningWindow
  Real x(start=0, fixed=true);
equation
  der(x) = 1;
  assert(abs(x - 50.1) > 0.001, "hot", AssertionLevel.warning);
end WarningWindow;
