// A step arrives through a delay that varies: t - t/2 = 0.2 at t = 0.4.
// want: arrival(1) = 0.4 +- 1e-9; z(1) = 0.6 +- 1e-8; quiet
model DelayVaryingJump
  Real y = delay(if time > 0.2 then 1 else 0, time/2, 1), z(start=0, fixed=true);
  discrete Real arrival(start=0, fixed=true);
equation
  der(z) = y;
  when y > 0.5 then arrival = time; end when;
end DelayVaryingJump;
