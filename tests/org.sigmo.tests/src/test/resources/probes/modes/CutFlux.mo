// When the switch opens, the two coils are in series: the flux 1*2 + 3*0 is conserved.
// want: i1(0.4) = 2; i1(1) = 0.5 +- 1e-7; i2(1) = 0.5 +- 1e-7; quiet
model CutFlux
  Real i1(start = 2, fixed = true), i2(start = 0, fixed = true), v, i;
equation
  der(i1) = -v;
  3*der(i2) = v;
  i1 = i2 + i;
  0 = if time < 0.5 then v else i;
end CutFlux;
