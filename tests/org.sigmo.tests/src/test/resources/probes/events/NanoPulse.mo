// A relation at the edge of tiny units, with a pulse of 1 ns in 1 s.
// want: q(1) = 1e-9 +- 1e-13; quiet
model NanoPulse
  Real s(start=0, fixed=true), q(start=0, fixed=true);
equation
  der(s) = 1e-12; der(q) = if s > 0.5e-12 and s < 0.500000001e-12 then 1 else 0;
end NanoPulse;
