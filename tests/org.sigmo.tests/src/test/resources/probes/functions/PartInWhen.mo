// A when-statement sets one element; the others keep their start values.
// want: x[1](1) = 1; x[2](1) = 7; k[3](1) = 3
model PartInWhen
  discrete Real x[3](start = {1, 2, 3}, each fixed = true);
  Integer k[3](start = {1, 2, 3}, each fixed = true), j = if time > 0.2 then 2 else 1;
algorithm
  when time > 0.5 then x[j] := 7; k[1] := 5; end when;
end PartInWhen;
