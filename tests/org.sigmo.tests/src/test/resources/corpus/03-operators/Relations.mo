// Strings, Booleans and enumerations are ordered.
// want: r[1](1) = 1; r[2](1) = 0; r[3](1) = 1; r[4](1) = 1; r[5](1) = 0; r[6](1) = 1; r[7](1) = 1;
//   r[8](1) = 0; quiet
model Relations
  type Size = enumeration(small, large);
  Boolean late = time > 0.5;
  String s = if late then "pear" else "apple";
  Size z = if late then Size.large else Size.small;
  Boolean r[:] = {s > "peach", s <= "pea", s <> "apple", late > false, late < true, z > Size.small,
    z >= Size.large, z == Size.small};
end Relations;
