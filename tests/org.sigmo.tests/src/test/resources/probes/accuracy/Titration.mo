// From acid to base, h falls by twelve decades.
// want: ph(0) = 1; ph(0.5) = 7; ph(1) = 13; quiet
model Titration
  Real h(start=0.1, min=0), ph = -log10(h);
equation
  h + 0.2*time - 0.1 = 1e-14/h;
end Titration;
