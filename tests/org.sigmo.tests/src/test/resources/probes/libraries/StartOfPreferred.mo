// The amount is the state, but only the concentration has a start value: c = 3 exp(-t)/(1 + t).
// want: c(0) = 3; c(1) = 0.5518192; codes initialization
model StartOfPreferred
  Real V(start = 2, fixed = true);
  Real c(start = 3, stateSelect = StateSelect.prefer), n(stateSelect = StateSelect.prefer);
equation
  der(V) = 2;
  c = n/V;
  der(n) = -n;
end StartOfPreferred;
