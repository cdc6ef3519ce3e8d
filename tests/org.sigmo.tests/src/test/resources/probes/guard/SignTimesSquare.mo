// The sign jumps, but x|x| has a derivative: c = cos(t)|cos(t)| - 1.
// run: --stop 3
// want: c(3) = -1.980085; quiet
model SignTimesSquare
  Real x = cos(time), s = sign(x), z = s*x^2, c(start=0, fixed=true);
equation
  der(c) = der(z);
end SignTimesSquare;
