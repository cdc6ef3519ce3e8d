// External code gives a size during translation.
// want: total(1) = 6; x[3](1) = 3
model SizeFromExternal
  pure function count input String text; output Integer n;
  external "C" n = commas(text) annotation(Include = "static int commas(const char *c) { int n = 1; for (; *c; c++) n += *c == ','; return n; }");
  end count;
  function places input String text; output Real y[:];
  algorithm y := 1:count(text); end places;
  parameter String list = "a,b,c";
  parameter Real p[:] = places(list);
  Real x[count(list)] = p*time;
  Real total = sum(x);
end SizeFromExternal;
