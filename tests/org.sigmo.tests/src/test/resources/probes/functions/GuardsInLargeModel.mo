// Calls stay within their guards on the tape too.
// want: a[900](1) = 450; b[900](1) = 900
model GuardsInLargeModel
  pure function lg input Real x; output Real y; external "C" y = lg(x) annotation(Include = "#include \"ModelicaUtilities.h\"
static double lg(double x) { if (x <= 0) ModelicaError(\"outside its guard\"); return x; }"); end lg;
  Real x[900] = (1:900)*(time - 0.5), a[900], b[900];
equation
  for i in 1:900 loop
    a[i] = if noEvent(x[i] > 0) then lg(x[i]) else 0;
    b[i] = if noEvent(x[i] > 0.2) then 2*lg(x[i]) else 0;
  end for;
end GuardsInLargeModel;
