// A rod of length 2 between equal masses spins at the rate 2, while its centre moves at 0.5.
// run: --tolerance 1e-8
// want: a[1](1) = 0.0838532; a[2](1) = 0.9092974; b[1](1) = 0.9161468; b[2](1) = -0.9092974; quiet
model FreeRod
  Real a[2](start = {1, 0}, each fixed = true), b[2](start = {-1, 0}, fixed = {false, true}),
    va[2](start = {0.5, 2}, each fixed = true), vb[2](start = {0.5, -2}, fixed = {false, true}), f;
equation
  der(a) = va;
  der(b) = vb;
  der(va) = -f*(a - b);
  der(vb) = f*(a - b);
  (a - b)*(a - b) = 4;
end FreeRod;
