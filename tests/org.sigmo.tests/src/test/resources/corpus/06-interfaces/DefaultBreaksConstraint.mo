// The default class, too, is a subtype of the constraining one.
// want: refused; codes type
model DefaultBreaksConstraint
  model A
    Real x = 1;
  end A;
  model B
    Real y = 1;
  end B;
  replaceable model C = B constrainedby A;
  C c;
end DefaultBreaksConstraint;
