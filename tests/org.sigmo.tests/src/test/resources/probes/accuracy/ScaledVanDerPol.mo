// Van der Pol's oscillator in units of 1e-12 and 1e12; the value is from SciPy's Radau at 1e-12.
// run: --stop 2 --interval 1
// want: X(2) = 1.7632345 +- 1e-4; quiet
model ScaledVanDerPol
  Real x(start=2e-12, fixed=true), y(start=0, fixed=true), X = 1e12*x;
equation
  der(x) = 1e-24*y; 1e-3*der(y) = (1 - X^2)*y - 1e12*X;
end ScaledVanDerPol;
