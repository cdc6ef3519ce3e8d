// A constraint that jumps inside a function is reported, also if the function is not inlined.
// want: message jumps
model JumpInLargeFunction
  function f input Real t; output Real y; algorithm y := if t < 0.5 then 0 else 1; annotation(Inline = false); end f;
  Real x, v;
equation
  x = f(time); der(x) = v;
end JumpInLargeFunction;
