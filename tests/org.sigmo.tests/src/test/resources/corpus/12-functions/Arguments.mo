// Positional, named and default arguments, and outputs that are left out.
// want: a(1) = 123; b(1) = 153; c(1) = 246; d(1) = 127; first(1) = 3; second(1) = 2; third(1) = 6;
//   only(1) = 3; quiet
model Arguments
  function digits
    input Real x, y = 2*x, z = x + y;
    output Real n;
  algorithm
    n := 100*x + 10*y + z;
  end digits;
  function three
    input Real u;
    output Real a = 3*u, b = 2*u, c = a*b;
  end three;
  function fixedLast = digits(z = 7);
  Real a = digits(time), b = digits(time, z = 3, y = 5), c = digits(x = 2*time),
    d = fixedLast(time), first, second, third, only = three(time);
equation
  (first, second) = three(time);
  (, , third) = three(time);
end Arguments;
