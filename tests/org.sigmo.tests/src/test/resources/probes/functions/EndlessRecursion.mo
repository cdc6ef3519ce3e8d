// A recursion without an end is an error, not a crash.
// want: message nested
model EndlessRecursion
  function down input Integer n; output Integer y; algorithm y := if n == 0 then 0 else 1 + down(n - 2); end down;
  Integer y = down(if time < 0.5 then 4 else 3);
end EndlessRecursion;
