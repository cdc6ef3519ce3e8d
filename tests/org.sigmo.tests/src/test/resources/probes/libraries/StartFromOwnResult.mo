// The parameter follows from the loop itself, so its own start value is the guess.
// want: v(0) = 0.9; quiet
model StartFromOwnResult
  parameter Real v0(fixed = false, start = 1);
  Real v(start = v0);
initial equation
  v0 = v;
equation
  v*(1 - v) = 0.09;
end StartFromOwnResult;
