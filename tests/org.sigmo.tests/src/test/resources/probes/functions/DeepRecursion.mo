// A recursion may be thousands of calls deep.
// want: y(1) = 12502500; z(1) = 4501500
model DeepRecursion
  function total input Integer n; output Integer s; algorithm s := if n == 0 then 0 else n + total(n - 1); end total;
  Integer y = total(if time < 0.5 then 1 else 5000), z = total(3000);
end DeepRecursion;
