// The branch ends where its root does, at full speed.
// run: --stop 2
// want: z(2) = 0.6666667; y(2) = 0; quiet
model RootEnds
  Real x(start=1, fixed=true), z(start=0, fixed=true), y = if x > 0 then sqrt(x) else 0;
equation
  der(x) = -1; der(z) = y;
end RootEnds;
