// Powers do not associate.
// want: refused; codes syntax
model ChainedPower
  Real x = 2^3^2;
end ChainedPower;
