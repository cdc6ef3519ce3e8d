// want: x(1) = 0.3678794; codes clock; message there is no solver method "Heun"
model UnknownSolver
  Real x(start = 1, fixed = true);
equation
  der(x) = -x + sample(0, Clock(Clock(0.5), "Heun"));
end UnknownSolver;
