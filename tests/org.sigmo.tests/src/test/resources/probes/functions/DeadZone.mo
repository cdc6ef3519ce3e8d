// The function is flat around the start value of its argument, and is not inlined. x = 1.5 + t.
// want: x(1) = 2.5
model DeadZone
  function f input Real t; output Real y; algorithm y := if t < 1 then 0 else t - 1; annotation(Inline = false); end f;
  Real x, v;
equation
  der(x) = v; f(x) = 0.5 + time;
end DeadZone;
