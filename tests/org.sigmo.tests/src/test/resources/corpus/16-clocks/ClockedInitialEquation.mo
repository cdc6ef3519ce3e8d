// want: refused; codes clock; message cannot stand in an initial equation
model ClockedInitialEquation
  Real u = previous(u) + sample(time, Clock(0.1));
initial equation
  u = 1;
end ClockedInitialEquation;
