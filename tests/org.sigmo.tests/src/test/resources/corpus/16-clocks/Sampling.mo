// A sample is the limit from the left, also of a jump at the tick; at the start, the initialized value.
// want: quiet; step(2.6) = 0; step(2.8) = 1; level(2.1) = 2; t(2.6) = 2.5 +- 0; v[2](2.3) = 4.5; rate(2.3) = 1;
//   r.b(2.3) = 2; last.a(2.3) = 2; root(2.3) = 1.5; picked(2.3) = 4.5
model Sampling
  record Pair
    Real a;
    Integer b;
  end Pair;
  function checked
    input Real u;
    output Real y;
  algorithm
    assert(u > 0, "not positive");
    y := sqrt(u);
  end checked;
  parameter Real period = 0.25;
  parameter Boolean slow = false;
  Clock c[2] = {Clock(period), Clock(1)};
  Clock chosen = if slow then c[2] else c[1];
  Real y(start = 1), z(start = 0, fixed = true);
  Real step = sample(if time >= 2.5 then 1 else 0, chosen), level = sample(y, clock = c[1]);
  Real t = sample(time, c[1]), v[2] = sample({time, 2*time}, c[1]), rate = sample(der(z), c[1]);
  Pair r = sample(Pair(time, integer(time)), c[1]), last = previous(r);
  Real root = checked(sample(time)) + level - 2;
  Real picked = v[r.b];
initial equation
  der(y) = 0;
equation
  der(y) + y = 2;
  der(z) = 1;
  annotation(experiment(StartTime = 2, StopTime = 3));
end Sampling;
