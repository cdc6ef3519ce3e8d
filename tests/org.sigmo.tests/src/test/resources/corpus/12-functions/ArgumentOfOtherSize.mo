// An argument has its input's size.
// want: refused; codes size
model ArgumentOfOtherSize
  function f
    input Real a[2];
    output Real y = a[1];
  end f;
  Real x = f({1, 2, 3});
end ArgumentOfOtherSize;
