// Values from outside reach sizes and dependent parameters.
// run: --set n=4 --set part.k=2*3
// want: y(1) = 24; quiet
model SetParameters
  model Part
    parameter Real k = 1;
    final parameter Real half = k/2;
  end Part;
  parameter Integer n = 1;
  Part part;
  Real x[n] = fill(2*part.half*time, n);
  Real y = sum(x);
end SetParameters;
