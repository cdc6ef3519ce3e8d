// reinit moves one of two locked shafts, and the impulse shares that.
// run: --stop 3
// want: w1(1.5) = 2; w2(3) = 4 +- 1e-7; quiet
model ReinitInPart
  Real w1(start = 4, fixed = true), w2(start = 0, fixed = true), tau;
equation
  der(w1) = -tau;
  der(w2) = tau;
  0 = if time >= 1 then w1 - w2 else tau;
  when time >= 2 then
    reinit(w1, 6);
  end when;
end ReinitInPart;
