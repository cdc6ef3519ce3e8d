// x[i] = i*t, so only the last element passes 999.5, at time 0.9995. The run goes on.
// want: message element 1000 is at 999.5; x[500](1) = 500
model AssertMessageOfMany
  Real x[1000](each start = 0, each fixed = true);
equation
  for i in 1:1000 loop
    der(x[i]) = i;
    assert(x[i] < 999.5, "element " + String(i) + " is at " + String(x[i], significantDigits = 4),
      AssertionLevel.warning);
  end for;
end AssertMessageOfMany;
