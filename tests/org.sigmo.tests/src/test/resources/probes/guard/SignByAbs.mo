// x/abs(x) jumps.
// run: --stop 2
// want: message jumps
model SignByAbs
  Real x = cos(time), z = x/abs(x), c(start=0, fixed=true);
equation
  der(c) = der(z);
end SignByAbs;
