// Steady state, a parameter from an initial equation, an initial algorithm, and pre.
// want: x(0) = 3; x(1) = 3; y(1) = 2.718282; z(0) = 8; z(1) = 12; n(1) = 5; gain(1) = 4; quiet
model Initialization
  parameter Real k(fixed = false, start = 1);
  parameter Real twice = 2*k;
  Real x, y, z;
  Real gain = twice;
  Integer n;
initial equation
  der(x) = 0;
  k^3 = 8;
  der(y) = 1;
  pre(n) = 4;
initial algorithm
  z := 2;
  z := z^3;
equation
  der(x) = 6 - k*x;
  der(y) = y;
  der(z) = twice;
  when time > 0.5 then
    n = pre(n) + 1;
  end when;
end Initialization;
