// A derivative that is rounding noise must not stall the run, at any scale.
// run: --stop 100
// want: x(100) = 0 +- 1e-12; y(100) = 0 +- 1; z(100) = -0.5063656; quiet
model NoiseState
  Real x(start=0, fixed=true), y(start=0, fixed=true), z(start=0, fixed=true);
equation
  der(x) = sin(time)^2 + cos(time)^2 - 1;
  der(y) = 1e12*sin(z)^2 + 1e12*cos(z)^2 - 1e12;
  der(z) = cos(time);
end NoiseState;
