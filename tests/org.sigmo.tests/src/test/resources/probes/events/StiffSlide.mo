// A stiff model slides along a relation without events.
// run: --stop 1000
// want: refused; message chattering
model StiffSlide
  Real x(start=1, fixed=true), y(start=0, fixed=true);
equation
  der(x) = if noEvent(x > y) then -2 else 1;
  der(y) = 1e6*(0.5*sin(time) - y);
end StiffSlide;
