// Only the defined operators apply.
// want: refused; codes type
model OperatorNotDefined
  operator record R
    Real x;
  end R;
  R a(x = 1);
  R b = -a;
end OperatorNotDefined;
