// Only with a = 2y + 1 are the first two equations dependent: y = sin(t), and z + sin(y) = t.
// want: z(1) = 0.2543759; quiet
model ScaledAlias
  Real z(start=0, fixed=true), y, a;
equation
  der(z) + cos(y)*der(y) = 1; der(z) + cos((a - 1)/2)*der(y) + y = 1 + sin(time); a = 2*y + 1;
end ScaledAlias;
