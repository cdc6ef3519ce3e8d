// A Boolean cannot replace a Real.
// want: refused; codes type
model ReplacementOfOtherType
  model H
    replaceable Real x;
  end H;
  H h(redeclare Boolean x = true);
end ReplacementOfOtherType;
