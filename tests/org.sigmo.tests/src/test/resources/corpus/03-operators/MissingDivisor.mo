// mod has two inputs.
// want: refused; codes arguments
model MissingDivisor
  Real x = mod(1);
end MissingDivisor;
