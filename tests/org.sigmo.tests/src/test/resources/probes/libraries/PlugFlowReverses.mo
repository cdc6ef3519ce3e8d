// The flow goes forward at speed 1 until time 2, then back. What entered at time s has the value s + 10, and leaves at s + 1;
// after the turn it comes back at 4 - s. Each pipe has a state of its own.
// run: --stop 4
// want: out1(0.4) = 6.2; out1(1.6) = 10.6; out0(2.4) = 11.6; out0(3.6) = -2.6; twin(1.6) = 0.6 +- 1e-6; quiet
model PlugFlowReverses
  Real x(start = 3, fixed = true), warm(start = 10, fixed = true), out0, out1, twin;
  Real v = if time < 2 then 1 else -1;
equation
  der(x) = v;
  der(warm) = 1;
  (out0, out1) = spatialDistribution(warm, 10 - warm, x, v >= 0, {0, 1}, {5, 7});
  (, twin) = spatialDistribution(time, 0, x, v >= 0, {0, 1}, {5, 7});
end PlugFlowReverses;
