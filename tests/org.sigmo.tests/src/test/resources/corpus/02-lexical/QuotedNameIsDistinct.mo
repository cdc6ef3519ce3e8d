// The quotes are part of a name.
// want: y(1) = 21; quiet
model QuotedNameIsDistinct
  Real x = time, 'x' = 2*time;
  Real y = x + 10*'x';
end QuotedNameIsDistinct;
