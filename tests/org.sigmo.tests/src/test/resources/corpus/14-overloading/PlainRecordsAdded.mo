// A plain record has no operators.
// want: refused; codes type
model PlainRecordsAdded
  record R
    Real x;
  end R;
  R a(x = 1);
  R b = a + a;
end PlainRecordsAdded;
