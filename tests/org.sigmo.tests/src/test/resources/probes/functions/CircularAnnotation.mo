// The sixth derivative of sqrt(u) is -945/64 u^(-11/2), by an annotation that calls its own function.
// want: y(1) = -0.00720978
model CircularAnnotation
  function root input Real a; output Real y; protected Real lo = 0, hi = 10;
  algorithm
    while hi - lo > 1e-13 loop y := (lo + hi)/2; if y*y > a then hi := y; else lo := y; end if; end while;
    annotation(derivative = droot);
  end root;
  function droot input Real a, da; output Real dy; algorithm dy := da/(2*root(a)); end droot;
  Real y = der(der(der(der(der(der(root(3 + time)))))));
end CircularAnnotation;
