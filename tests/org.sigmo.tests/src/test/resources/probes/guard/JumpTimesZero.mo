// The gain jumps while the signal is zero.
// run: --stop 2
// want: c(2) = 3; quiet
model JumpTimesZero
  Real k = if time < 0.5 then 1 else 3, u = max(0, time - 1), z = k*u, c(start=0, fixed=true);
equation
  der(c) = der(z);
end JumpTimesZero;
