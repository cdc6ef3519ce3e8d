// Once it is locked, w stays within the hysteresis of its condition, whatever its stiff neighbour does.
// run: --stop 10 --method bdf
// want: quiet; drift(max) = 0 +- 1e-12
model LockedState
  Real w(start = 1, fixed = true), f(start = 0, fixed = true), drift = if locked then abs(w) else 0;
  Boolean locked(start = false, fixed = true);
equation
  der(w) = if locked then 0 else f - 1;
  der(f) = 1000*(0.5*sin(3*time) - f) - w;
  when w < 0 then
    locked = true;
  end when;
end LockedState;
