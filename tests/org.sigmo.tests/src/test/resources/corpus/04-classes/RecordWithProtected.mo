// A record has no protected section.
// want: refused; codes restriction
model RecordWithProtected
  record R
    Real x = 1;
  protected
    Real y = 1;
  end R;
  R r;
end RecordWithProtected;
