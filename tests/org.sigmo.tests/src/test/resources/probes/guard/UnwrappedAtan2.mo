// The steps of the floor undo those of atan2: z = t.
// run: --stop 10
// want: c(10) = 10; z(10) = 10; quiet
model UnwrappedAtan2
  constant Real pi = 3.141592653589793;
  Real w = atan2(sin(time), cos(time)), z = w + 2*pi*noEvent(floor((pi + time - w)/(2*pi))), c(start=0, fixed=true);
equation
  der(c) = der(z);
end UnwrappedAtan2;
