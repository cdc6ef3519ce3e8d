// Nested, stepped, Real, Boolean and deduced ranges.
// want: m[1,1](1) = 11; m[1,2](1) = 12; m[1,3](1) = 13; m[2,1](1) = 21; m[2,2](1) = 22;
//   m[2,3](1) = 23; odd[1](1) = 1; odd[2](1) = 0; odd[3](1) = 3; odd[4](1) = 0; odd[5](1) = 5;
//   sq[1](1) = 1; sq[2](1) = 4; sq[3](1) = 9; r[1](1) = 0.5; r[2](1) = 1; r[3](1) = 1.5;
//   low[1,1](1) = 1; low[1,2](1) = 0; low[2,1](1) = 2; low[2,2](1) = 3; total(1) = 3; quiet
model ForEquations
  Real m[2, 3], odd[5], sq[3], r[3], low[2, 2], flag[Boolean];
  Real total = flag[false] + 2*flag[true];
equation
  for i in 1:2, j in 1:3 loop
    m[i, j] = 10*i + j*time;
  end for;
  for i in 5:-2:1 loop
    odd[i] = i;
  end for;
  for i in {2, 4} loop
    odd[i] = 0;
  end for;
  for i loop
    sq[i] = i^2;
  end for;
  for v in 0.5:0.5:1.5 loop
    r[integer(2*v)] = v;
  end for;
  for i in 1:2 loop
    for j in 1:i loop
      low[i, j] = i + j - 1;
    end for;
  end for;
  low[1, 2] = 0;
  for b in Boolean loop
    flag[b] = 1;
  end for;
  for i in 1:0 loop
    sq[i] = 0;
  end for;
end ForEquations;
