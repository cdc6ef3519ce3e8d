// A bell a millionth of the run wide passes the threshold once.
// run: --stop 1000
// want: n(end) = 1 +- 0; quiet
model NarrowBell
  Real bell = exp(-((time - 333.3)/1e-3)^2);
  Integer n(start=0, fixed=true);
equation
  when bell > 0.5 then n = pre(n) + 1; end when;
end NarrowBell;
