// The annotations on inlining do not change values or derivatives.
// want: y[1](1) = 4; y[2](1) = 4; y[3](1) = 4; y[4](1) = 4; d[1](1) = 4; d[2](1) = 4; d[3](1) = 4;
//   d[4](1) = 4; quiet
model Inlining
  partial function Square
    input Real x;
    output Real y;
  algorithm
    y := x^2;
  end Square;
  function a
    extends Square;
    annotation(Inline = true);
  end a;
  function b
    extends Square;
    annotation(Inline = false);
  end b;
  function c
    extends Square;
    annotation(LateInline = true);
  end c;
  function e
    extends Square;
    annotation(InlineAfterIndexReduction = true);
  end e;
  Real x = 1 + time;
  Real y[4] = {a(x), b(x), c(x), e(x)}, d[4] = der(y);
end Inlining;
