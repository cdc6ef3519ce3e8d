// want: refused; codes clock; message der(x) on a clock that has no solver method
model DerivativeWithoutHold
  Real x(start = 1, fixed = true), u = sample(time, Clock(0.1));
equation
  der(x) = u;
end DerivativeWithoutHold;
