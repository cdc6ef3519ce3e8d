// A class that is inherited twice, and is the same, is there once.
// want: a.y(1) = 2; quiet
model Left
  model A
    Real y = 2;
  end A;
end Left;
model Right
  model A
    Real y = 2;
  end A;
end Right;
model RepeatedClass
  extends Left;
  extends Right;
  A a;
end RepeatedClass;
