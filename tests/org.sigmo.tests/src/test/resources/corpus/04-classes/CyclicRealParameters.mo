// Bindings form no cycle, also where no size needs them.
// want: refused; codes cycle
model CyclicRealParameters
  parameter Real a = b + 1;
  parameter Real b = 2*a;
  Real x = a;
end CyclicRealParameters;
