// Text that decides a size is formed during translation.
// want: y(1) = 7; quiet
model ConstantText
  constant Boolean same[:] = {String(0.1) == "0.1", String(1234567.0) == "1.23457e+06",
    String(2.5, format = "8.2e") == "2.50e+00",
    String(-3, minimumLength = 4, leftJustified = false) == "  -3",
    String(false, minimumLength = 6) == "false ",
    String(100.0, significantDigits = 2) == "1e+02",
    String(1.5, format = "-6.2f") == "1.50  "};
  Real x[sum(if s then 1 else 0 for s in same)] = fill(time, size(x, 1));
  Real y = sum(x);
end ConstantText;
