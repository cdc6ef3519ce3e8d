// What extends a simple type adds no components.
// want: refused; codes restriction
model TypeWithComponents
  type T
    extends Real;
    Real more;
  end T;
  T t = 1;
end TypeWithComponents;
