// The index of a table jumps, and the value does not.
// run: --stop 2.5
// want: c(2.5) = 3.5; quiet
model LinearTable
  parameter Real table[4] = {0, 1, 5, 2};
  Integer i = integer(time) + 1;
  Real low = table[i], high = table[i + 1], part = time - (i - 1), z = low + part*(high - low), c(start=0, fixed=true);
equation
  der(c) = der(z);
end LinearTable;
