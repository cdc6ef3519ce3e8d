// What extends an array class holds nothing else.
// want: refused; codes restriction
model ExtendsArrayAndMore
  type Pair = Real[2];
  class T
    extends Pair;
    Real more;
  end T;
  T t;
end ExtendsArrayAndMore;
