// Two functions call each other, and pass records and Strings.
// want: isEven(0.25) = 0; isEven(1) = 1; same(1) = 1
model MutualRecursion
  record Trail String text; Integer steps; end Trail;
  function even input Integer n; input Trail before; output Boolean yes; output Trail after;
  algorithm
    if n == 0 then yes := true; after := before; else (yes, after) := odd(n - 1, Trail(before.text + "e", before.steps + 1)); end if;
  end even;
  function odd input Integer n; input Trail before; output Boolean yes; output Trail after;
  algorithm
    if n == 0 then yes := false; after := before; return; end if;
    (yes, after) := even(n - 1, Trail(before.text + "o", before.steps + 1));
  end odd;
  Boolean isEven, same = trail.text + String(trail.steps) == "eoeo4";
  Trail trail;
equation
  (isEven, trail) = even(if time < 0.5 then 3 else 4, Trail("", 0));
end MutualRecursion;
