// Clocked equations need not be assignments: x^3 + x = 2n, a + b = n and a - b = 1.
// want: quiet; x(0.05) = 1; x(0.45) = 2; a(0.45) = 3; b(0.45) = 2; sum(0.45) = 15; high(0.35) = 0; high(0.45) = 1;
//   length(0.45) = 1; area(1) = 5.5
model GeneralEquations
  Integer n(start = 0), sum(start = 0), length;
  Real x(start = 0.5), a, b, area(start = 0, fixed = true);
  Boolean high;
  String name(start = "");
equation
  when Clock(0.1) then
    previous(n) = n - 1;
    x^3 + x = 2*n;
    a + b = n;
    a - b = 1;
    name = previous(name) + "i";
    assert(n > 0, "checked at the ticks only");
  end when;
  length = if name == "iiiii" then 1 else 0;
  der(area) = hold(n);
algorithm
  sum := previous(sum);
  for i in 1:n loop
    sum := sum + 1;
  end for;
  high := x > 1.99;
end GeneralEquations;
