// A parameter's branches may differ in size; a varying condition switches equations.
// want: a(1) = 2; x(0.2) = 1; y(0.2) = 2; x(0.5) = 3; y(0.5) = -1; x(1) = 5; y(1) = 25;
//   v[1](1) = 3; v[2](1) = 4; quiet
model IfEquations
  parameter Integer mode = 2;
  Real a, x, y, v[2];
equation
  if mode == 1 then
    a = 1;
    x = 0;
  elseif mode == 2 then
    a = 2;
  end if;
  if time < 0.3 then
    x = 1;
    y = 2*x;
  elseif time < 0.7 then
    x + y = 2;
    x - y = 4;
  else
    x = 5;
    y = x^2;
    assert(time > 0.6, "the branch is not active");
  end if;
  if time < 0.5 then
    v = {1, 2};
  else
    v[1] = 3;
    v[2] = 4;
  end if;
end IfEquations;
