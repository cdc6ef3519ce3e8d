// A watched assertion that holds causes no event and no warning.
// run: --stop 10
// want: x(10) = -0.8390715; quiet
model AssertHolds
  Real x(start=1, fixed=true), v(start=0, fixed=true);
equation
  der(x) = v; der(v) = -x;
  assert(x > -0.5 or abs(v) < 0.9, "off the circle");
end AssertHolds;
