// for, while and break in a model, with bounds that are known or vary.
// want: total(1) = 55; steps(1) = 8; found(1) = 3; triangle(1) = 10; root(1) = 1.4142136;
//   odd(1) = 9; quiet
model Loops
  Integer n = if time < 0.5 then 1 else 6;
  Integer total, steps, found, triangle, odd, k;
  Real root;
  parameter Real table[4] = {1, 4, 9, 16};
algorithm
  total := 0;
  for i in 1:10 loop
    total := total + i;
  end for;
  k := n;
  steps := 0;
  while k <> 1 loop
    k := if mod(k, 2) == 0 then div(k, 2) else 3*k + 1;
    steps := steps + 1;
  end while;
  found := 0;
  for i in 1:4 loop
    if table[i] > n then
      found := i;
      break;
    end if;
  end for;
  triangle := 0;
  for i in 1:4, j in 1:4 loop
    if j <= i then
      triangle := triangle + 1;
    end if;
  end for;
  odd := 0;
  for i in {1, 3, 5} loop
    odd := odd + i;
  end for;
algorithm
  root := 1;
  for i in 1:6 loop
    root := (root + (1 + time)/root)/2;
  end for;
end Loops;
