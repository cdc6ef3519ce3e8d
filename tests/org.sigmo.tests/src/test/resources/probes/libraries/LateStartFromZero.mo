// After 90 days the time resolves 1e-9 s, which is too coarse to follow e = 5e8*(t - t0)^2 away from zero.
// run: --start 7776000 --stop 7776001 --method bdf
// want: e(7776001) = 5e8; quiet
model LateStartFromZero
  Real power(start = 0, fixed = true, nominal = 1e9), e(start = 0, fixed = true);
equation
  der(power) = 1e9;
  der(e) = power;
end LateStartFromZero;
