// The last equation only seems to hold u: it is x = sin(t), and u = -sin(t).
// want: u(1) = -0.841471; quiet
model MultipleOfEquation
  Real x, v, u;
equation
  der(x) - v = 0; der(v) = u; x + cos(u)*(der(x) - v) = sin(time);
end MultipleOfEquation;
