// der, pre and change apply to arrays, and der to expressions of parameters.
// want: d[1](1) = 2; d[2](1) = 3; zero(1) = 0; n[1](1) = 2; n[2](1) = 4; moved(1) = 2;
//   chosen(1) = -1; quiet
model PreAndDerOfArrays
  parameter Real p = 3;
  Real x[2] = {time^2, p*time};
  Real d[2] = der(x), zero = der(2*p), chosen = der(if time > 0.5 then -time else time);
  Integer n[2](each start = 0, each fixed = true), moved(start = 0, fixed = true);
equation
  when sample(0.25, 0.5) then
    n = pre(n) + {1, 2};
  end when;
  when change(n) then
    moved = pre(moved) + 1;
  end when;
end PreAndDerOfArrays;
