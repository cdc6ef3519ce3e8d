// Beads on two rings choose their states apart: the angles are t and 2 t.
// run: --stop 4 --tolerance 1e-8
// want: x[1](4) = -0.6536436; y[1](4) = -0.7568025; x[2](4) = -0.1455; y[2](4) = 0.9893582; quiet
model TwoBeads
  Real x[2](each start = 1), y[2](each start = 0, each fixed = true), vx[2],
    vy[2](start = {1, 2}, each fixed = true), f[2];
equation
  der(x) = vx;
  der(y) = vy;
  der(vx) = -f .* x;
  der(vy) = -f .* y;
  x .^ 2 + y .^ 2 = {1, 1};
end TwoBeads;
