// The equations differ by y = sin(t) after a factor that varies, and x + y decays.
// want: y(1) = 0.841471; x(1) = -0.4735915; quiet
model NonlinearMassMatrix
  Real x(start = 1, fixed = true), y;
equation
  der(x) + der(y) + x + y = 0;
  (1 + y^2)*(der(x) + der(y) + x + y) + y = sin(time);
end NonlinearMassMatrix;
