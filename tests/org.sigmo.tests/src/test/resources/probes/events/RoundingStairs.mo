// Rounding makes stairs of q, and one of them lies just below zero. The search for that zero must not creep along it.
// want: y(max) = 0 +- 0; x(1) = 1000000; quiet
model RoundingStairs
  function excess
    input Real a, b;
    output Real d;
  algorithm
    d := a - b;
    annotation(Inline = false);
  end excess;
  Real x(start = 1e6, fixed = true);
  Real q = excess(x, 1e6) - 1e-18;
  Real y = if abs(q) > 1 then 1 else 0;
equation
  der(x) = 1e-9;
end RoundingStairs;
