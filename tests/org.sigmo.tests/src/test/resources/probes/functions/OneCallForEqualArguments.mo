// The routine counts its calls: all three uses see the same one, and none is outside its guard.
// want: apart(max) = 0; apart(min) = 0
model OneCallForEqualArguments
  pure function ticket input Real x; output Real n;
  external "C" n = ticket(x) annotation(Include = "#include \"ModelicaUtilities.h\"
static double ticket(double x) { static int n; if (x <= 0) ModelicaError(\"outside its guard\"); return ++n; }");
  end ticket;
  function inLoop input Real x; input Integer n; output Real s = 0;
  protected Real once = if x > 0.1 then ticket(x) else 0;
  algorithm
    for i in 1:n loop s := s + (-1)^i*once; end for;
  end inLoop;
  Real x = time - 0.5;
  Integer n = if time > 0.7 then 4 else 2;
  Real apart = noEvent(if x > 0.2 then ticket(x) else 0) - noEvent(if x > 0.1 then if 5*x > 1 then ticket(x) else 0 else 0) + inLoop(x, n);
end OneCallForEqualArguments;
