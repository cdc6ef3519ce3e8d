// The square of an impulse has no integral.
// want: refused; message not determined; message der(heat)
model UndeterminedJump
  Real v1(start = 1, fixed = true), v2(start = 0, fixed = true), i, heat(start = 0, fixed = true);
equation
  der(v1) = -i;
  der(v2) = i;
  0 = if time >= 0.5 then v1 - v2 else i;
  der(heat) = i^2;
end UndeterminedJump;
