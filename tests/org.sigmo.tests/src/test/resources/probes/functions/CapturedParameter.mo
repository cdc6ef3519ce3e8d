// A recursive function reads a parameter of the model by a modifier.
// want: y(1) = 16
model CapturedParameter
  function power input Integer n; input Real base; output Real y; algorithm y := if n == 0 then 1 else base*power(n - 1, base); end power;
  parameter Real b = 2;
  function ofB = power(base = b);
  Real y = ofB(if time < 0.5 then 1 else 4);
end CapturedParameter;
