// A message names the instance whose assertion fails.
// want: refused; message in second,
model WhichInstance
  model Tank
    parameter Real rate;
    Real level(start=1, fixed=true);
  equation
    der(level) = -rate;
    assert(level > 0, "empty");
  end Tank;
  Tank first(rate=0.5), second(rate=2);
end WhichInstance;
