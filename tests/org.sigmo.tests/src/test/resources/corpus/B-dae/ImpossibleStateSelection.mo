// Two variables under one constraint cannot both be states.
// want: a(1) = 1; b(1) = 2; codes state-selection
model ImpossibleStateSelection
  Real a(stateSelect = StateSelect.always, start = 0, fixed = true),
    b(stateSelect = StateSelect.always);
equation
  der(a) + der(b) = 3;
  b = 2*a;
end ImpossibleStateSelection;
