// A tiny variable passes its max.
// want: message is above its max
model TinyMax
  Real x(start=0, fixed=true), y(max=1e-12) = 2*x;
equation
  der(x) = 1e-12;
end TinyMax;
