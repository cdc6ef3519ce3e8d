// One argument of a record's constructor is the size of another.
// want: y(1) = 12; quiet
model ConstructorGivesSize
  record Field
    parameter Integer n;
    parameter Real places[n];
    parameter Real depth = 2;
  end Field;
  parameter Field field = Field(n = 3, places = own);
  parameter Integer n = field.n;
  parameter Real own[n] = {i for i in 1:n};
  Real y = field.depth*sum(field.places)*time;
end ConstructorGivesSize;
