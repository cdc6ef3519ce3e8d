// The normal form lacks the rules of logarithms, so the run checks this one. x = exp(-t), y = sin(t).
// want: x(1) = 0.3678794; y(1) = 0.841471; quiet
model UnprovedIdentity
  Real x(start=1, fixed=true), y;
equation
  log(x*(2 + y))*(der(x) + der(y)) + y = (log(x) + log(2 + y))*(der(x) + der(y)) + sin(time);
  der(x) = -x;
end UnprovedIdentity;
