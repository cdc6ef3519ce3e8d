// Bindings of parameters form no cycle.
// want: refused; codes cycle
model CyclicParameters
  parameter Integer a = b;
  parameter Integer b = a;
  Real x[a];
end CyclicParameters;
