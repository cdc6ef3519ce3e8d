// An iterator plus or minus a number, in each dimension; an iterator hides a parameter.
// want: d[1,1](1) = 22; d[1,2](1) = 23; d[2,1](1) = 32; d[2,2](1) = 33; e(1) = 31; quiet
model ShiftedSubscripts
  parameter Integer i = 3;
  Real m[3, 3] = time*[11, 12, 13; 21, 22, 23; 31, 32, 33], d[2, 2], e = m[i, 1];
equation
  for i in 2:3, j in 1:2 loop
    d[i - 1, j] = m[i, j + 1];
  end for;
end ShiftedSubscripts;
