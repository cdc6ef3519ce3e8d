// An algorithm's ranges may vary: n is 3 at the end, so s = 30 + 10 + 20, and two elements are set.
// want: s(0) = 30; s(1) = 60; z[2](1) = 1; z[3](1) = 0; w[3](1) = 20; w[4](1) = 4; one[1](1) = 1; quiet
model VaryingRange
  parameter Real weight[4] = {10, 20, 30, 40};
  parameter Integer order[4] = {3, 1, 2, 4};
  Integer n = if time > 0.5 then 3 else 1;
  Real s, z[4], w[4], one[1];
algorithm
  s := sum(weight[order[1:n]]);
  z := zeros(4);
  for i in 1:n - 1 loop
    z[i] := max(time*ones(n));
  end for;
  w := {1, 2, 3, 4};
  w[1:n] := 10*w[order[1:n]];
  one[1] := 1;
  for i in 2:n - 2 loop
    one[i] := one[i - 1];
  end for;
end VaryingRange;
