// As u = (1 + t)*w = 5 - 0.1*(1 - x), the rest is x*y = 2 and x + y = 3. The start values ask for
// x = 2 and y = 1, and w has none.
// want: x(0) = 2; y(1) = 1; w(1) = 2.55; quiet
model StartSurvivesTearingChain
  Real x(start = 2.2), y(start = 0.9), u, w;
equation
  u = (1 + time)*w + 1e-9*sin(w);
  u + 0.1*(1 - x) = 5;
  x*y + u + 0.1*(1 - x) = 7;
  x + y + (1 + time)*w - u = 3;
end StartSurvivesTearingChain;
