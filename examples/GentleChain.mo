model GentleChain "The chain with a swing small enough for all 23 pendulums; use it with PendulumChain.mo"
  extends PendulumChain(x(each start = 0.05, each fixed = true), y(each start = 3.6));
initial equation
  der(x) = zeros(N);
  annotation(experiment(StopTime = 10));
end GentleChain;
