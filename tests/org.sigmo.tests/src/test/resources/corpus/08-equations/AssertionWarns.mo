// An assertion of the level warning lets the run go on.
// want: x(1) = 1; codes simulation; message past half
model AssertionWarns
  Real x = time;
equation
  assert(x < 0.5, "past half", AssertionLevel.warning);
end AssertionWarns;
