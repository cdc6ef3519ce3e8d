// A kink is no jump, however steep, and though a state finds it.
// want: c(1) = 7e11; quiet
model HugeRamp
  Real y(start=-0.3, fixed=true), q = if y < 0 then 0 else 1e12*y, c(start=0, fixed=true);
equation
  der(y) = 1; der(c) = der(q);
end HugeRamp;
