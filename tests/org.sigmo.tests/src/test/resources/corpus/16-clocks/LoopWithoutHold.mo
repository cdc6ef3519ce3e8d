// want: refused; codes clock; message the argument of sample must be continuous
model LoopWithoutHold
  Real x(start = 1, fixed = true), u = -sample(x, Clock(0.1));
equation
  der(x) = u;
end LoopWithoutHold;
