// External code is differentiated by its annotations, to the second order.
// want: v(1) = 1.6209069; a(1) = -2.524413; quiet
model DerivativeAnnotations
  function wave
    input Real x, k;
    output Real y;
  external "C" y = corpus_wave(x,
    k) annotation(Include = "#include <math.h>\nstatic double corpus_wave(double x, double k) { return k*sin(x); }");
    annotation(derivative(zeroDerivative = k) = slope);
  end wave;
  function slope
    input Real x, k, dx;
    output Real dy;
  algorithm
    dy := k*cos(x)*dx;
    annotation(derivative(order = 2, zeroDerivative = k) = bend);
  end slope;
  function bend
    input Real x, k, dx, ddx;
    output Real ddy;
  algorithm
    ddy := k*(cos(x)*ddx - sin(x)*dx^2);
  end bend;
  parameter Real k = 3;
  Real y = wave(time, k), v = der(y), a = der(v);
end DerivativeAnnotations;
