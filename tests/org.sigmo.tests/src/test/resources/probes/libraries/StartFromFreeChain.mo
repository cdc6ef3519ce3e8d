// Each guess is found by the loop that is declared after it, and each loop has the roots 0.1 and 0.9.
// want: u(0) = 0.9; v(0) = 0.9; quiet
model StartFromFreeChain
  parameter Real u0(fixed = false), v0(fixed = false), half = v0/2;
  Real u(start = u0), v(start = 2*half), w(start = 1);
initial equation
  u0 = v;
  v0 = w;
equation
  u*(1 - u) = 0.09;
  homotopy(v*(1 - v) - 0.09, v*(1 - v) - 0.01) = 0;
  w*(1 - w) = 0.09;
end StartFromFreeChain;
