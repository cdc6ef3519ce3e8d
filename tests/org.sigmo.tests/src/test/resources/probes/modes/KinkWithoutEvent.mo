// In the locked mode the equation is differentiated, and a jump without an event cannot be computed.
// want: message jumps
model KinkWithoutEvent
  Real w(start = 0, fixed = true), x(start = 0, fixed = true), tau;
equation
  der(w) = tau;
  der(x) = tau;
  0 = if time >= 0.2 then w - speed else tau;
  speed = noEvent(if time < 0.5 then 0 else 1);
protected
  Real speed;
end KinkWithoutEvent;
