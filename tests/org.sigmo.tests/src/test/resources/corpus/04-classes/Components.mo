// Dimensions of the type follow those of the name; bindings may come in any order.
// want: m[1,1](1) = 1; m[1,2](1) = 2; m[1,3](1) = 3; m[2,1](1) = 4; m[2,2](1) = 5; m[2,3](1) = 6;
//   y(1) = 12; v[1](1) = 2; v[2](1) = 4; total(1) = 7; quiet
model Components
  type Triple = Real[3];
  Triple m[2] = time*{{1, 2, 3}, {4, 5, 6}};
  Real y = a*time;
  parameter Real a = 2*b;
  parameter Real b = c + 1;
  constant Real c = 5;
  Real[2] v = {2, 4}*time;
  parameter Real w[:] = {3, 4};
  Real total = sum(w)*time;
end Components;
