// At time 0.5 the delayed signal is 2*0.25, and the power is 1.5^3 = 3.375.
// want: refused; message delayed 0.5, power 3.375, count 3
model AssertMessageValues
  function power
    input Real x;
    input Integer n;
    output Real y;
  algorithm
    y := if n == 0 then 1 else x*power(x, n - 1);
  end power;
  Real x(start = 1, fixed = true);
  Integer n = if time < 0.2 then 1 else 3;
equation
  der(x) = 1;
  assert(time < 0.5, "delayed " + String(delay(2*time, 0.25), significantDigits = 4) + ", power "
    + String(power(x, n), significantDigits = 4) + ", count " + String(n));
end AssertMessageValues;
