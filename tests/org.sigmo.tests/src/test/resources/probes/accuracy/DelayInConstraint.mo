// A differentiated constraint holds a delay: v = cos(t - 0.1)/2.
// want: w(1) = 0.310805 +- 1e-5; quiet
model DelayInConstraint
  Real a(start=0, fixed=true), b, w;
equation
  a + b = delay(sin(time), 0.1); der(a) = w; der(b) = w;
end DelayInConstraint;
