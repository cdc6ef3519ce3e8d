// A subscript beyond a row does not reach into the next.
// want: refused; codes size
model ShiftLeavesRow
  Real m[2, 2] = time*[1, 2; 3, 4], d[2];
equation
  for j in 1:2 loop
    d[j] = m[1, j + 1];
  end for;
end ShiftLeavesRow;
