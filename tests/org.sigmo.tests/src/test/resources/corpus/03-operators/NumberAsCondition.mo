// A condition is Boolean.
// want: refused; codes type
model NumberAsCondition
  Real x = if 1 then 2 else 3;
end NumberAsCondition;
