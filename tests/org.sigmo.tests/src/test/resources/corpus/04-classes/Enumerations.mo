// Enumerations as values, dimensions and ranges.
// want: total(1) = 60; pick(1) = 20; lowest(1) = 1; highest(1) = 3; part(1) = 50; flags(1) = 3;
//   quiet
model Enumerations
  type Color = enumeration(red "first", green, blue);
  type Paint = Color;
  parameter Real weight[Color] = {10, 20, 30};
  Paint c = if time < 0.5 then Color.red else Color.green;
  Real total = sum(weight[k] for k in Color), pick = weight[c];
  Color lowest = min(c, Color.red), highest = max({c, Color.blue});
  Real part = sum(weight[Color.green:Color.blue]);
  parameter Real byFlag[Boolean] = {2, 3};
  Real flags = byFlag[time > 0.5];
end Enumerations;
