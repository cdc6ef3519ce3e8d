// A declaration ends in a semicolon.
// want: refused; codes syntax
model MissingSemicolon
  Real x = 1 Real y = 2;
end MissingSemicolon;
