// The levels of two tanks that share a hose reach zero together, at t = 4.
// run: --stop 5
// want: refused; message condition
model TwoTanksZeno
  Real a(start=1, fixed=true), b(start=1, fixed=true);
  Boolean first(start=true, fixed=true);
equation
  der(a) = (if first then 1.5 else 0) - 1;
  der(b) = (if first then 0 else 1.5) - 1;
  when b < 0 then first = false; elsewhen a < 0 then first = true; end when;
end TwoTanksZeno;
