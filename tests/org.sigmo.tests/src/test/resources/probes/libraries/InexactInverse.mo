// The inverse that a library states is taken at its word, with a warning where it is off.
// want: x(1) = 1.98; message inverse annotation is not exact
model InexactInverse
  function square
    input Real x;
    output Real y = x^2;
  algorithm
    annotation(inverse(x = roughRoot(y)));
  end square;
  function roughRoot
    input Real y;
    output Real x = 0.99*sqrt(y);
  algorithm
  end roughRoot;
  Real x;
equation
  square(x) = 3 + time;
end InexactInverse;
