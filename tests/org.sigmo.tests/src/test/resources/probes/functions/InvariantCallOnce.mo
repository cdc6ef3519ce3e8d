// A call whose arguments do not vary is not repeated in each evaluation. The routine counts its calls.
// want: calls(1) = 1
model InvariantCallOnce
  pure function ticket input Real x; output Real n;
  external "C" n = ticket(x) annotation(Include = "static double ticket(double x) { static int n; return x * ++n; }");
  end ticket;
  parameter Real p = 1;
  Real calls = ticket(p)*time;
end InvariantCallOnce;
