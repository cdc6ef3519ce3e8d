// A staircase that feeds back is no chattering either: x = exp(-t), nearly.
// want: x(1) = 0.3679 +- 1e-4; quiet
model QuantizedFeedback
  Real x(start=1, fixed=true);
equation
  der(x) = -floor(50000*x)/50000;
end QuantizedFeedback;
