// Derivatives pass through statements, branches and loops.
// want: a(1) = 12; b(1) = 12; c(1) = -4; d(1) = 32; e(1) = 0.25; quiet
model Differentiated
  function cube
    input Real x;
    output Real y = 1;
  algorithm
    for i in 1:3 loop
      y := y*x;
    end for;
  end cube;
  function kinked
    input Real x;
    output Real y;
  algorithm
    if x > 0 then
      y := -x^2;
    else
      y := x^2;
    end if;
    annotation(smoothOrder = 1);
  end kinked;
  function power
    input Real x;
    input Integer n;
    output Real y = 1;
  protected
    Integer k = 0;
  algorithm
    while k < n loop
      y := y*x;
      k := k + 1;
    end while;
  end power;
  function root
    input Real a;
    output Real y = a;
  algorithm
    while abs(y*y - a) > 1e-13 loop
      y := (y + a/y)/2;
    end while;
  end root;
  parameter Integer n = 4;
  Real x = 1 + time;
  Real a = der(cube(x)), b = der(a), c = der(kinked(x)), d = der(power(x, n)),
    e = der(root(3 + time));
end Differentiated;
