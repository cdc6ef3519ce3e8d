// A loop that would not end is not entered outside its guard.
// want: a(1) = 4; b(1) = 8
model GuardedLoop
  function halvings input Real x; output Real n = 0; protected Real y = x; algorithm while y < 4.5 loop y := 2*y; n := n + 1; end while; end halvings;
  Real x = time - 0.5, a = noEvent(if x > 0.01 then halvings(x) else 0), b = noEvent(if x > 0.2 then 2*halvings(x) else 0);
end GuardedLoop;
