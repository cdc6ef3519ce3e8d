// An inverse model, which needs index reduction: u = y + der(y) = 2 as y follows der(y) = 2 - y, by Euler steps of 0.1.
// z takes its method from the partition that it reads, and starts in a steady state.
// want: quiet; u(0.55) = 2; y(0.25) = 0.38; z(0.05) = 3; z(0.25) = 3; z(0.45) = 3.076; crossings(0.55) = 0; crossings(0.75) = 1
model Discretized
  Real filtered(start = 0, fixed = true), y, u, z;
  Integer crossings(start = 0, fixed = true);
initial equation
  der(z) = 0;
equation
  der(filtered) = sample(2, Clock(Clock(1, 10), "ExplicitEuler")) - filtered;
  y = filtered;
  der(y) + y = u;
  der(z) = subSample(y, 2) + 3 - z;
  when y > 1 then
    crossings = pre(crossings) + 1;
  end when;
end Discretized;
