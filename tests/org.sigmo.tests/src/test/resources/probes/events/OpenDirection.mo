// A closed column fixes only the difference of its pressures, and that hardly depends on their level. The level must not run away.
// want: low(end) = 1e5 +- 100; head(end) = 50050 +- 1
model OpenDirection
  Real high(start = 5e4), low(start = 1e5), top(start = 1e3), bottom(start = 1e3), head(start = 5e4), flowRate(start = 0);
  Boolean closed = time < 2;
equation
  0 = if closed then flowRate else high - 1e5;
  0 = if closed then 2*flowRate else low - 1e5;
  top = 1e3*(1 + 1e-3*time)*exp(1e-10*(high - 5e4) + 1e-12*head);
  bottom = 1e3*(1 + 1e-3*time)*exp(1e-10*(low - 1e5) - 1e-12*head);
  head = low - high;
  flowRate = 1e-4*(25*(top + bottom) - head)*sqrt(top*bottom)/(top + bottom + head);
end OpenDirection;
