// No Real holds this literal.
// want: refused; codes evaluation
model NumberTooLarge
  Real x = 1e999;
end NumberTooLarge;
