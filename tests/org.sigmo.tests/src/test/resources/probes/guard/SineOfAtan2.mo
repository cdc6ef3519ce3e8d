// The angle wraps, and its sine does not: c = sin(t).
// run: --stop 10
// want: c(10) = -0.5440211; quiet
model SineOfAtan2
  Real z = atan2(sin(time), cos(time)), s = sin(z), c(start=0, fixed=true);
equation
  der(c) = der(s);
end SineOfAtan2;
