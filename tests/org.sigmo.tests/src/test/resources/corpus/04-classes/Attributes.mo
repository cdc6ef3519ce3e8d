// Attributes pass through derived types, and the outermost wins.
// want: a(1) = 3; b(1) = 5; c(1) = 8; n(1) = 4; on(1) = 1; quiet
model Attributes
  type Length = Real(quantity = "Length", unit = "m", displayUnit = "mm", min = 0, start = 2,
    nominal = 10);
  type Height = Length(start = 4, fixed = true, max = 100);
  Length a(fixed = true);
  Height b, c(start = 7, stateSelect = StateSelect.prefer, unbounded = false);
  Integer n(start = 3, fixed = true, min = 0, max = 9);
  Boolean on(start = false, fixed = true);
equation
  der(a) = 1;
  der(b) = 1;
  der(c) = 1;
  when time > 0.5 then
    n = pre(n) + 1;
    on = not pre(on);
  end when;
end Attributes;
