// A number is no record.
// want: refused; codes type
model NumberToRecord
  record A
    Real x;
  end A;
  A a = 1;
end NumberToRecord;
