// A diode's law from a far start: v + 1e-12 (exp(v/0.025) - 1) 1000 = 5.
// want: v(0) = 0.5553740 +- 1e-6; quiet
model DiodeFromFar
  Real v(start=5), i;
equation
  i = 1e-12*(exp(v/0.025) - 1); 5 = v + 1000*i;
end DiodeFromFar;
