// A crank that turns at a constant rate. Its slider's speed, in gigametres, is no state at the dead centres: phi = 1 + 20 t.
// run: --stop 2
// want: phi(2) = 41; w(min) = 20 +- 0.002; w(max) = 20 +- 0.002; quiet
model CrankInOtherUnits
  Real phi(start = 1, fixed = true), w(start = 20, fixed = true);
  Real h, reach, rod, s, v(stateSelect = StateSelect.prefer), a;
equation
  w = der(phi);
  reach = 0.25*cos(phi);
  h = 0.25*sin(phi);
  rod = sqrt(9 - h^2);
  1e9*s = reach - rod;
  v = der(s);
  a = der(v);
  der(w) = 1e-30*der(der(h));
end CrankInOtherUnits;
