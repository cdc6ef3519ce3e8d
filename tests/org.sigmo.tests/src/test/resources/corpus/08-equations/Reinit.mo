// A sawtooth with the period 0.3, and a vector that is reset once.
// want: x(1) = 0.1; x(0.5) = 0.2; v[1](1) = 10.5; v[2](1) = 21; quiet
model Reinit
  Real x(start = 0, fixed = true), v[2](each start = 0, each fixed = true);
equation
  der(x) = 1;
  der(v) = {1, 2};
  when x > 0.3 then
    reinit(x, 0);
  end when;
  when time > 0.5 then
    reinit(v, {10, 20});
  end when;
end Reinit;
