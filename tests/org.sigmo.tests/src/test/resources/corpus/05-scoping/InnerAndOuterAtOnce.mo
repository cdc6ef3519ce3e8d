// An inner outer element reads the outer one, and its children read the inner one.
// want: middle.y(1) = 3; middle.leaf.y(1) = 6; quiet
model InnerAndOuterAtOnce
  model Leaf
    outer parameter Real k;
    Real y = k;
  end Leaf;
  model Middle
    inner outer parameter Real k = 6;
    Real y = k;
    Leaf leaf;
  end Middle;
  inner parameter Real k = 3;
  Middle middle;
end InnerAndOuterAtOnce;
