// A record holds no model.
// want: refused; codes restriction
model ModelInRecord
  model A
    Real x = 1;
  end A;
  record R
    A a;
  end R;
  R r;
end ModelInRecord;
