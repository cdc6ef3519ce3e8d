// What is inherited twice, and is the same, is there once.
// want: x(1) = 2; left(1) = 3; right(1) = 4; quiet
model Diamond
  model Base
    parameter Real k = 2;
  end Base;
  model Left
    extends Base;
    Real left = k + 1;
  end Left;
  model Right
    extends Base;
    Real right = k + 2;
  end Right;
  extends Left;
  extends Right;
  Real x = k*time;
end Diamond;
