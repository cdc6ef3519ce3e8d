// String() needs its operator.
// want: refused; codes type
model StringNotDefined
  operator record R
    Real x;
  end R;
  R a(x = 1);
  String s = String(a);
end StringNotDefined;
