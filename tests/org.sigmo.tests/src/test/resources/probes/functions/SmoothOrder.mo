// What smoothOrder declares is believed, so the tiny step gives no warning.
// want: v(1) = 1; quiet
model SmoothOrder
  function ramp input Real t; output Real y;
  algorithm y := if t < 0.5 then 1e-4 else (t - 0.5)^2; annotation(smoothOrder = 1); end ramp;
  Real x, v;
equation
  x = ramp(time);
  der(x) = v;
end SmoothOrder;
