// A replacement has every public element of the constraining type.
// want: refused; codes type
model ReplacementLacksElement
  model A
    Real x = 1, y = 2;
  end A;
  model B
    Real x = 1;
  end B;
  model H
    replaceable A a;
  end H;
  H h(redeclare B a);
end ReplacementLacksElement;
