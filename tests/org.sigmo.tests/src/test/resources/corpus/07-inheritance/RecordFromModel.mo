// A record cannot extend a model.
// want: refused; codes restriction
model RecordFromModel
  model A
    Real x = 1;
  end A;
  record R
    extends A;
  end R;
  R r;
end RecordFromModel;
