// If-statements, and an element that a varying subscript chooses.
// want: y(0.2) = 1; y(0.5) = 2; y(1) = 3; v[1](0.2) = 7; v[2](0.2) = 0; v[3](0.2) = 0; v[1](1) = 0;
//   v[2](1) = 0; v[3](1) = 7; kept(0.2) = 5; kept(1) = 6; quiet
model Branches
  Integer y;
  Real v[3], kept;
algorithm
  if time < 0.3 then
    y := 1;
  elseif time < 0.7 then
    y := 2;
  else
    y := 3;
  end if;
  v := zeros(3);
  v[y] := 7;
  kept := 5;
  if y == 3 then
    kept := kept + 1;
    assert(time > 0.6, "the branch is not active");
  end if;
end Branches;
