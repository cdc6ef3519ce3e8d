// want: refused; message the interval of this clock must be positive
model IntervalRunsOut
  Integer n(start = 3);
equation
  when Clock(n, 10) then
    n = previous(n) - 1;
  end when;
end IntervalRunsOut;
