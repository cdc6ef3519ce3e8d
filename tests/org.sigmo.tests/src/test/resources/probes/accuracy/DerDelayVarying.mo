// The derivative of a delay that varies: y = sin(0.75 t), so v = 0.75 cos(0.75 t).
// want: v(1) = 0.5487667 +- 1e-5; quiet
model DerDelayVarying
  Real x(start=0, fixed=true), y = delay(x, time/4, 1), v = der(y);
equation
  der(x) = cos(time);
end DerDelayVarying;
