// On the positive side atan2 is smooth: c = atan(sin(t)/2).
// run: --stop 10
// want: c(10) = -0.2655847; quiet
model Atan2InFront
  Real z = atan2(sin(time), 2), c(start=0, fixed=true);
equation
  der(c) = der(z);
end Atan2InFront;
