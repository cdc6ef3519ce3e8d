// The record has no such element.
// want: refused; codes unknown-name
model UnknownField
  record R
    Real x = 1;
  end R;
  R r;
  Real y = r.z;
end UnknownField;
