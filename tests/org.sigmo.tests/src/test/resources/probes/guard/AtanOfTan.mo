// atan(tan(t)) is a saw tooth.
// run: --stop 2
// want: message jumps
model AtanOfTan
  Real z = atan(tan(time)), c(start=0, fixed=true);
equation
  der(c) = der(z);
end AtanOfTan;
