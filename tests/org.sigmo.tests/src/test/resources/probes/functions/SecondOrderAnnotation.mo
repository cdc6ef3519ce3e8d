// The second derivative of sin(t^2) is 2 cos(t^2) - 4 t^2 sin(t^2); n = 2 doubles it.
// want: plain(1) = -2.285279; looped(1) = -4.570559
model SecondOrderAnnotation
  pure function f input Real x; output Real y; external "C" y = sin(x); annotation(derivative = df); end f;
  pure function df input Real x, dx; output Real dy;
  external "C" dy = first(x, dx) annotation(Include = "static double first(double x, double dx) { return cos(x)*dx; }");
    annotation(derivative(order = 2) = ddf);
  end df;
  function ddf input Real x, dx, ddx; output Real ddy = cos(x)*ddx - sin(x)*dx^2; end ddf;
  function times input Real x; input Integer n; output Real y = 0;
  algorithm for i in 1:n loop y := y + f(x); end for; end times;
  Integer n = if time < 0.5 then 1 else 2;
  Real plain = der(der(f(time^2))), looped = der(der(times(time^2, n)));
end SecondOrderAnnotation;
