// A limit that is only touched gives no warning.
// run: --stop 50
// want: x(50) = 0; quiet
model LimitTouched
  Real x(start=1, fixed=true, min=0), y(min=-1, max=1) = sin(time), z(min=0) = 1 - sin(time)^2 - cos(time)^2;
equation
  der(x) = -100*x;
end LimitTouched;
