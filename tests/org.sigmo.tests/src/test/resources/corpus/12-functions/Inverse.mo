// An equation is solved for a function's input, with or without its inverse.
// want: x(1) = 0.6931472; quiet
model Inverse
  function grow
    input Real x;
    output Real y;
  algorithm
    y := exp(x);
    annotation(inverse(x = shrink(y)));
  end grow;
  function shrink
    input Real y;
    output Real x;
  algorithm
    x := log(y);
  end shrink;
  Real x;
equation
  grow(x) = 1 + time;
end Inverse;
