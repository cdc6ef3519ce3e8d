// A loop of unknown length in a model's algorithm is differentiated: x^3 = 1 + 7 t.
// want: x(1) = 2; v(1) = 0.583333
model AlgorithmOfIndexTwo
  parameter Integer n = 3;
  Real x(start = 1), v, p; Integer i;
algorithm
  p := 1; i := 0;
  while i < n loop p := p*x; i := i + 1; end while;
equation
  der(x) = v; p = 1 + 7*time;
end AlgorithmOfIndexTwo;
