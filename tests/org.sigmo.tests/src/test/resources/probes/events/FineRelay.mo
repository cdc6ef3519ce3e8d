// A relay with a hysteresis of 1e-5 switches 50,000 times, and is no chattering.
// want: x(end) = 0 +- 1.1e-5; quiet
model FineRelay
  Real x(start=0, fixed=true);
  Boolean up(start=true, fixed=true);
equation
  der(x) = if up then 1 else -1;
  when x > 1e-5 then up = false; elsewhen x < -1e-5 then up = true; end when;
end FineRelay;
