// A ball in nanometres falls through its floor too.
// run: --stop 6
// want: refused; message pile up
model TinyZeno
  Real h(start=1e-9, fixed=true), v(start=0, fixed=true);
equation
  der(h) = v; der(v) = -9.81e-9;
  when h < 0 then reinit(v, -0.2*pre(v)); end when;
end TinyZeno;
