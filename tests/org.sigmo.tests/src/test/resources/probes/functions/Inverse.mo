// The inverse annotation chooses the negative root, far from the start value (specification 12.8).
// want: x(1) = -2
model Inverse
  function square input Real x; input Real scale = 1; output Real y;
  algorithm y := scale*x^2; annotation(inverse(x = negativeRoot(y/scale))); end square;
  function negativeRoot input Real y; output Real x = -sqrt(y); end negativeRoot;
  Real x(start = 1);
equation
  square(x, 2) = 2 + 6*time;
end Inverse;
