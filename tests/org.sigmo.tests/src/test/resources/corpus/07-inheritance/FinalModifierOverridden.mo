// A final modifier stays.
// want: refused; codes modifier
model FinalModifierOverridden
  model A
    parameter Real p = 1;
  end A;
  model B = A(final p = 2);
  B b(p = 3);
end FinalModifierOverridden;
