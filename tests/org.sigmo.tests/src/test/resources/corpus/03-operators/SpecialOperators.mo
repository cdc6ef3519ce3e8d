// delay, semiLinear, homotopy, smooth, noEvent and getInstanceName.
// want: late(1) = 0.5625; late(0.2) = 0; bounded(1) = 0.25; s(0) = -1.5; s(1) = 1; h(1) = 2;
//   ramp(1) = 0.5; guarded(0) = 0; guarded(1) = 0.7071068; part.named(1) = 1; quiet
model SpecialOperators
  model Part
    Boolean named = getInstanceName() == "SpecialOperators.part";
  end Part;
  Part part;
  Real u = time - 0.5;
  Real late = delay(time^2, 0.25), bounded = delay(time^2, 0.25 + time/4, 1);
  Real s = semiLinear(u, 2, 3);
  Real h(start = 1);
  Real ramp = smooth(0, if u > 0 then u else 0), guarded = noEvent(if u > 0 then sqrt(u) else 0);
equation
  homotopy(actual = h^3 + h, simplified = 5*h) = 10;
end SpecialOperators;
