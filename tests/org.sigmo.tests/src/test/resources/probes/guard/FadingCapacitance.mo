// A capacitance that falls by eight decades is no singular point: v follows 1 + t.
// want: v(1) = 2; quiet
model FadingCapacitance
  Real v(start=1, fixed=true);
equation
  exp(-20*time)*der(v) = 1 + time - v;
end FadingCapacitance;
