// A C routine that is declared neither pure nor impure is called at each event, whatever its arguments.
// want: n(1) = 4
model UndeclaredState
  function draw input Real step; output Real n;
  external "C" n = draw(step) annotation(Include = "static double draw(double step) { static double n; return n += step; }");
  end draw;
  discrete Real n(start = 0, fixed = true);
equation
  when sample(0.1, 0.25) then n = draw(1); end when;
end UndeclaredState;
