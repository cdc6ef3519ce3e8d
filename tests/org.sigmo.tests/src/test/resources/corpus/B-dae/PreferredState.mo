// stateSelect picks the variable that reinit may then set.
// want: b(1) = 3; a(1) = 1.5; quiet
model PreferredState
  Real a(stateSelect = StateSelect.never),
    b(stateSelect = StateSelect.always, start = 0, fixed = true);
equation
  der(a) + der(b) = 3;
  b = 2*a;
  when time > 0.5 then
    reinit(b, 2);
  end when;
end PreferredState;
