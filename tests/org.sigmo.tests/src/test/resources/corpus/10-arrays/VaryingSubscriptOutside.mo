// A subscript that leaves its dimension stops the run.
// want: refused; codes simulation
model VaryingSubscriptOutside
  Real x[2] = {1, 2};
  Integer k = if time < 0.5 then 1 else 3;
  Real y = x[k];
end VaryingSubscriptOutside;
