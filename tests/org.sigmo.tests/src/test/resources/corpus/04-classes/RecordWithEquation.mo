// A record has no equations.
// want: refused; codes restriction
model RecordWithEquation
  record R
    Real x;
  equation
    x = 1;
  end R;
  R r;
end RecordWithEquation;
