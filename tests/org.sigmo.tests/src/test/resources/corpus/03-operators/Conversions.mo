// Enumerations to numbers and back, and values as text.
// want: n(1) = 2; e(1) = 3; same[1](1) = 1; same[2](1) = 1; same[3](1) = 1; same[4](1) = 1;
//   same[5](1) = 1; same[6](1) = 1; same[7](1) = 1; same[8](1) = 1; same[9](1) = 1; quiet
model Conversions
  type Gear = enumeration(low, middle, high);
  Gear g = if time < 0.5 then Gear.low else Gear.middle;
  Integer n = Integer(g);
  Gear e = Gear(n + 1);
  Boolean same[:] = {String(g) == "middle", String(n > 1) == "true", String(n) == "2",
    String(n, minimumLength = 3) == "2  ",
    String(n, minimumLength = 3, leftJustified = false) == "  2",
    String(n/3, significantDigits = 3) == "0.667", String(n/8, format = "6.3f") == " 0.250",
    String(1e-7*n) == "2e-07", "a" + String(n) + "b" == "a2b"};
end Conversions;
