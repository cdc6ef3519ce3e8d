// The assertion fails for a thousandth of a period, without any state.
// run: --stop 1 --interval 1
// want: refused; message crest
model AssertCrest
  Real u = sin(20*time);
equation
  assert(u < 0.99999, "at the crest");
end AssertCrest;
