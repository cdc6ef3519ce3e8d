// want: refused; codes clock; message two solver methods conflict
model TwoSolvers
  Real x, y, z;
equation
  der(x) = sample(1, Clock(Clock(1, 10), "ExplicitEuler"));
  der(y) = sample(1, Clock(Clock(2, 10), "ImplicitEuler"));
  der(z) = subSample(x, 4) + subSample(y);
end TwoSolvers;
