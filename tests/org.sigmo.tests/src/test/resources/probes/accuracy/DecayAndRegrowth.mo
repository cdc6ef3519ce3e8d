// A state falls by 13 decades, and then grows back.
// run: --stop 60
// want: x(60) = 1 +- 0.01
model DecayAndRegrowth
  Real x(start=1, fixed=true);
equation
  der(x) = (if time < 30 then -1 else 1)*x;
end DecayAndRegrowth;
