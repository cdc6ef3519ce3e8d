// When-statements in order, with elsewhen and a vector of conditions.
// want: n(1) = 5; twice(1) = 10; mode(0.5) = 1; mode(1) = 2; hits(1) = 2; quiet
model WhenStatements
  Integer n(start = 0, fixed = true), twice(start = 0, fixed = true), mode(start = 0, fixed = true),
    hits(start = 0, fixed = true);
algorithm
  when sample(0.1, 0.2) then
    n := n + 1;
    twice := 2*n;
  end when;
  when time > 0.75 then
    mode := 2;
  elsewhen time > 0.25 then
    mode := 1;
  end when;
  when {time > 0.35, time > 0.45} then
    hits := pre(hits) + 1;
  end when;
end WhenStatements;
