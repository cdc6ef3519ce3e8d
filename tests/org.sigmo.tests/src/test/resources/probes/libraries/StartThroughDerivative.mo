// The speed's start value reaches the generator through der(phi). At rest, 600 - w = 90000/(2w) has the root 300 + sqrt(45000).
// want: w(0) = 512.1320; quiet
model StartThroughDerivative
  parameter Real pp = 2;
  Real phi(start = 0, fixed = true), w(start = 500), electric, tau;
initial equation
  der(w) = 0;
equation
  w = der(phi);
  electric = pp*der(phi);
  electric*tau = 90000;
  der(w) = min(600 - w, 200) - tau;
end StartThroughDerivative;
