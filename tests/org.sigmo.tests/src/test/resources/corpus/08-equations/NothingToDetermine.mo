// An equation of parameters determines nothing.
// want: refused; codes unbalanced
model NothingToDetermine
  parameter Real p = 1;
  Real x = time;
equation
  p = 2;
end NothingToDetermine;
