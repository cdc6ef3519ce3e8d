// each redeclares in every element; a later redeclaration replaces an earlier one.
// want: h[1].part.y(1) = 10; h[2].part.y(1) = 20; again.part.y(1) = 300; quiet
model RedeclareInArrays
  model Unit
    parameter Real k = 1;
    Real y = k;
  end Unit;
  model Ten
    parameter Real k = 1;
    Real y = 10*k;
  end Ten;
  model Hundred
    parameter Real k = 1;
    Real y = 100*k;
  end Hundred;
  model Holder
    parameter Real k = 3;
    replaceable Unit part constrainedby Unit(k = k);
  end Holder;
  model Second = Holder(redeclare replaceable Ten part);
  Holder h[2](k = {1, 2}, redeclare each Ten part);
  Second again(redeclare Hundred part);
end RedeclareInArrays;
