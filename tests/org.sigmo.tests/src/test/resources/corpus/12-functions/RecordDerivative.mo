// A derivative annotation with records and noDerivative: y = a b, with a = t and b = t^2.
// want: d(1) = 3; e(1) = 6; quiet
model RecordDerivative
  record S
    Real a, b;
    Integer phase;
  end S;
  record Rate
    Real a, b;
  end Rate;
  function f
    input S s;
    output Real y;
  algorithm
    y := s.a*s.b;
    annotation(derivative = df);
  end f;
  function df
    input S s;
    input Rate ds;
    output Real dy;
  algorithm
    dy := ds.a*s.b + s.a*ds.b;
  end df;
  function g
    input Real x, square;
    output Real y;
  algorithm
    y := 2*x*square;
    annotation(derivative(noDerivative = square) = dg);
  end g;
  function dg
    input Real x, square, dx;
    output Real dy;
  algorithm
    dy := 6*square*dx;
  end dg;
  Real d = der(f(S(time, time^2, 1))), e = der(g(time, time^2));
end RecordDerivative;
