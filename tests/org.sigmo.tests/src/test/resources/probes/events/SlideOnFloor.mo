// Sliding along a floor.
// want: refused; message chattering
model SlideOnFloor
  Real x(start=0.9, fixed=true);
equation
  der(x) = 0.5 - floor(x);
end SlideOnFloor;
