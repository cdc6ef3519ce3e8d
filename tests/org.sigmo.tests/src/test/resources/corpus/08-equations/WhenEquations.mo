// The first branch has priority, a vector triggers on each element, and values hold between events.
// want: first(0.3) = 1; first(0.6) = 1; first(1) = 3; count(1) = 2; held(1) = 0.25; a(1) = 2;
//   b(1) = 6; side(1) = 2; quiet
model WhenEquations
  function pair
    input Real u;
    output Real a = 2*u, b = 6*u;
  end pair;
  Integer first(start = 0, fixed = true), count(start = 0, fixed = true),
    side(start = 0, fixed = true);
  discrete Real held(start = 0, fixed = true), a(start = 0, fixed = true),
    b(start = 0, fixed = true);
equation
  when time > 0.25 then
    first = 1;
  elsewhen time > 0.25 then
    first = 2;
  elsewhen time > 0.75 then
    first = 3;
  end when;
  when {time > 0.2, time > 0.4} then
    count = pre(count) + 1;
  end when;
  when time > 0.5 then
    held = time^2;
    (a, b) = pair(2*time);
    if count == 1 then
      side = 1;
    else
      side = 2;
    end if;
  end when;
end WhenEquations;
