// A name has no dollar sign.
// want: refused; codes syntax
model ForeignCharacter
  Real x$ = 1;
end ForeignCharacter;
