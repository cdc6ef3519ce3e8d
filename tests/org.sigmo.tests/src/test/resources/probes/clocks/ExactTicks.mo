// A controller at 1 kHz, with a sub-clock of a third of its rate. Tick n is at the double nearest to n/1000.
// run: --stop 30 --variable n --variable m --variable late --variable slowLate
// want: quiet; n(end) = 30000 +- 0; m(end) = 10000 +- 0; late(end) = 0 +- 0; slowLate(end) = 0 +- 0
model ExactTicks
  Real x(start = 1, fixed = true);
  Integer n(start = -1), m(start = -1);
  Real u, late(start = 0), slowLate(start = 0);
equation
  when Clock(1, 1000) then
    n = previous(n) + 1;
    u = -sample(x) + sin(sample(time));
    late = max(previous(late), abs(sample(time) - n/1000));
  end when;
  m = previous(m) + 1;
  slowLate = max(previous(slowLate), abs(sample(time) - 3*m/1000) + abs(subSample(n, 3) - 3*m));
  der(x) = hold(u);
end ExactTicks;
