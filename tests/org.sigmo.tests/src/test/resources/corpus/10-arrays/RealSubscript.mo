// A subscript is no Real.
// want: refused; codes type
model RealSubscript
  Real x[2] = {1, 2};
  Real y = x[1.0];
end RealSubscript;
