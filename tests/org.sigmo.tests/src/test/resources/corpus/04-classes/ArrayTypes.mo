// Types of arrays carry attributes for each element, and may be extended.
// want: x[1](1) = 2; x[2](1) = 4; m[2,1](1) = 3; y(1) = 5; quiet
model ArrayTypes
  type Pair = Real[2](start = {1, 2}, each fixed = true);
  type Square = Real[2, 2];
  type Length
    extends Real(unit = "m");
  end Length;
  Pair x;
  Square m = [1, 2; 3*time, 4];
  Length y = 5*time;
equation
  der(x) = {1, 2};
end ArrayTypes;
