// A function that may print still follows its argument within a step: x = t^2 for n = 2.
// want: x(1) = 1 +- 1e-5
model PrintInLoop
  impure function note input String text; external "C" ModelicaMessage(text) annotation(Include = "#include \"ModelicaUtilities.h\""); end note;
  function times input Real x; input Integer n; output Real y = 0;
  algorithm for i in 1:n loop y := y + x; if y > 100 then note("large"); end if; end for; end times;
  Integer n = if time < 2 then 2 else 3;
  Real x(start = 0, fixed = true);
equation
  der(x) = times(time, n);
end PrintInLoop;
