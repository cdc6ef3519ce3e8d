// Any enumeration may replace one whose literals are left open.
// want: a.y(1) = 3; quiet
model OpenEnumeration
  model A
    replaceable type E = enumeration(:);
    parameter E e;
    Integer y = Integer(e);
  end A;
  type Three = enumeration(one, two, three);
  A a(redeclare type E = Three, e = Three.three);
end OpenEnumeration;
