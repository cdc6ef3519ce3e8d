// Text is the same whether translation or the run makes it.
// want: same(1) = 1
model FormatsAgree
  function all input Real x; input Integer k; output String s;
  algorithm
    s := String(x, format = "+08.2f") + String(x, format = "-12.3e") + String(x, format = "G") + String(x, format = ".0f") + String(x, format = " .0e")
      + String(x, significantDigits = 2) + String(x*1e-7) + String(x*1e7) + String(k, format = "08.3d") + String(k - k, format = "3.0d") + String(k, format = "-+5d") + String(k, minimumLength = 6, leftJustified = false);
  end all;
  Boolean same = all(-2.5, -42) == all(if time > 0.5 then -2.5 else 0, if time > 0.5 then -42 else 0)
    and all(0.125, 7) == all(if time > 0.5 then 0.125 else 0, if time > 0.5 then 7 else 0);
end FormatsAgree;
