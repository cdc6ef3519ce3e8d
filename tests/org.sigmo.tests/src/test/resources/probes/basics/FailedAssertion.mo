// The assertion fails at t = 0.5.
// want: message too late; refused
model FailedAssertion
  Real x = time;
equation
  assert(x < 0.5, "too late");
end FailedAssertion;
