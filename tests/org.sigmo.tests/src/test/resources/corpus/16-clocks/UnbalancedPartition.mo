// want: refused; codes unbalanced; message a clocked partition has 1 equation for 2 unknowns
model UnbalancedPartition
  Real a, b;
equation
  a + b = sample(time, Clock(0.1));
end UnbalancedPartition;
