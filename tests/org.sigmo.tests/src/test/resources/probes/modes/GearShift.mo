// A ratio changes without a change of index. The new gear conserves 2 w1 + 3 w2 = 10, so w2 = 10/7.
// want: w2(1) = 1.42857143 +- 1e-7; w1(1) = 2.85714286 +- 1e-7; quiet
model GearShift
  Real w1(start = 2, fixed = true), w2, tau;
  Real ratio = if time < 0.5 then 1 else 2;
equation
  der(w1) = -tau;
  3*der(w2) = ratio*tau;
  w1 = ratio*w2;
end GearShift;
