// The second equation makes the first x^2 = 1, and the start value asks for x = 1. From w = 0,
// the second alone would give x = -49.
// want: x(0) = 1; x(1) = 1; w(1) = 2.5; quiet
model StartSurvivesTearing
  Real x(start = 1.2), w;
equation
  x^2 + (1 + time)*w + 0.1*(1 - x) = 6;
  (1 + time)*w + 0.1*(1 - x) = 5;
end StartSurvivesTearing;
