// The parameter decides which unknown the function depends on, and with that the index.
// want: v(1) = 0.5
model SwitchByParameter
  function pick input Boolean first; input Real a, b; input Integer n; output Real y = 0;
  protected Integer i = 0;
  algorithm while i < n loop i := i + 1; y := y + (if first then a else b); end while; end pick;
  parameter Boolean first = true;
  parameter Integer n = 2;
  Real x, v;
equation
  der(x) = v;
  pick(first, x, v, n) = time;
end SwitchByParameter;
