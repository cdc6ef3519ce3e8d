// A start value reaches a state through two links: x = (300 - 273.15)/2.
// want: x(0) = 13.425
model StartOnState
  Real x, celsius, kelvin(start=300);
equation
  der(x) = -x; celsius = 2*x; kelvin = celsius + 273.15;
end StartOnState;
