// The same stop as a state machine.
// run: --stop 2
// want: x(min) = 0 +- 1e-9; force(0.5) = 4.905; x(2) = 1.6350000 +- 1e-4; quiet
model StopWithMemory
  Real x(start = 0.2, fixed = true), v(start = 0, fixed = true), force;
  Boolean contact(start = false, fixed = true);
equation
  der(x) = v;
  der(v) = 9.81*(time - 1) + force;
  if contact then
    x = 0;
  else
    force = 0;
  end if;
  when x < 0 then
    contact = true;
  elsewhen force < 0 then
    contact = false;
  end when;
end StopWithMemory;
