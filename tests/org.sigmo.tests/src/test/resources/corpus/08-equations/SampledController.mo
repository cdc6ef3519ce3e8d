// A loop through a sampled variable: x halves its distance to 1 in each period.
// want: x(1) = 0.75; u(0.9) = 0.5; quiet
model SampledController
  Real x(start = 0, fixed = true);
  discrete Real u(start = 0, fixed = true);
equation
  der(x) = u;
  when sample(0, 0.5) then
    u = 1 - x;
  end when;
end SampledController;
