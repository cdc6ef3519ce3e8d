// want: y(1) = 1; message A is replaceable
model ExtendsReplaceable
  replaceable model A Real y = 1; end A;
  extends A;
end ExtendsReplaceable;
