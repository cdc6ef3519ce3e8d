// A closed column fixes only the difference of its pressures, and that hardly depends on their level. The level must not run away.
// The head stands in most equations, so that it is eliminated last, and no pressure can be isolated.
// want: low(end) = 1e5 +- 100; head(end) = 50050 +- 1
model OpenDirection
  Real high(start = 5e4), low(start = 1e5), head(start = 5e4), flowRate(start = 0);
  Real layer[4](each start = 12500);
  Real opening = max(0, time - 2);
equation
  flowRate = opening*(head - 1e5);
  2*flowRate = opening*(high - 1e5);
  head^3 = (low - high)^3;
  layer[1] = 12500*exp(1e-8*(low - 1e5) + 1e-12*head);
  for i in 2:4 loop
    layer[i] = layer[i - 1]*exp(1e-12*head);
  end for;
  flowRate + flowRate^3 = 1e-4*(4*layer[4]*(1 + 1e-3*time) - head - 1e-20*head^3);
end OpenDirection;
