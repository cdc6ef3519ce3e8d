// An algorithm may be part of an algebraic loop: x^3 + x = 10.
// want: x(1) = 2; y(1) = 8; quiet
model AlgorithmInLoop
  Real x(start = 1), y;
algorithm
  y := x*x;
  y := y*x;
equation
  x + y = 10*time;
end AlgorithmInLoop;
