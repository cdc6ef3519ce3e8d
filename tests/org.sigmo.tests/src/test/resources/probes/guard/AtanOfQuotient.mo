// atan(y/x) jumps where x passes zero.
// run: --stop 2
// want: message jumps
model AtanOfQuotient
  Real z = atan(sin(time)/cos(time)), c(start=0, fixed=true);
equation
  der(c) = der(z);
end AtanOfQuotient;
