// A body breaks loose at 0.5, and moves from that very instant: "starting" lasts no time, so no row shows it.
// want: quiet; starting(max) = 0 +- 0; v(1) = 0.5
model EventsInOneInstant
  Real v(start = 0, fixed = true);
  Boolean loose = time >= 0.5, starting = loose and not v > 0;
equation
  der(v) = if loose then 1 else 0;
end EventsInOneInstant;
