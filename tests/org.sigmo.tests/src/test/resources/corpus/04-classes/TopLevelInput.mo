// An input with a binding is bound; one without keeps its start value, with a warning.
// want: y(1) = 7; codes missing-value
model TopLevelInput
  input Real bound = 2*time;
  input Real free(start = 5);
  output Real y = bound + free;
end TopLevelInput;
