// return, loops whose length varies, and recursion that decides a size.
// want: divisor(1) = 6; index(1) = 3; missing(1) = 0; n(1) = 8; harmonic(1) = 2.0833333;
//   clipped[1](1) = -1; clipped[2](1) = 0.5; clipped[3](1) = 1; quiet
model ControlFlow
  function gcd
    input Integer a, b;
    output Integer g = a;
  protected
    Integer h = b, r;
  algorithm
    while h <> 0 loop
      r := mod(g, h);
      g := h;
      h := r;
    end while;
  end gcd;
  function find
    input Real v[:], x;
    output Integer at = 0;
  algorithm
    for i in 1:size(v, 1) loop
      if v[i] >= x then
        at := i;
        return;
      end if;
    end for;
  end find;
  function fibonacci
    input Integer n;
    output Integer f;
  algorithm
    f := if n < 2 then n else fibonacci(n - 1) + fibonacci(n - 2);
  end fibonacci;
  function series
    input Integer n;
    output Real s = 0;
  algorithm
    for i in 1:n loop
      s := s + 1/i;
    end for;
  end series;
  function clip
    input Real u;
    output Real y;
  algorithm
    y := 1;
    if u > 1 then
      return;
    elseif u < -1 then
      y := -1;
      return;
    end if;
    y := u;
  end clip;
  Integer k = if time < 0.5 then 1 else 4;
  Integer divisor = gcd(12*k, 18), index = find({1, 3, 5, 7}, k), missing = find({1, 2}, k);
  Real x[fibonacci(6)] = ones(size(x, 1));
  Real n = sum(x), harmonic = series(k), clipped[3] = clip({-3, 0.5, 3}*time);
end ControlFlow;
