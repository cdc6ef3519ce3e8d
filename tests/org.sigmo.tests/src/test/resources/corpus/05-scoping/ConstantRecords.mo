// Constants of packages may be records, arrays and results of functions.
// want: a(1) = 2; b(1) = 7; c(1) = 9; xs[1](1) = 1; xs[2](1) = 3; quiet
package Data
  record P
    Real x, y;
  end P;
  function square
    input Real u;
    output Real y = u*u;
  end square;
  constant P one = P(1, 2);
  constant P many[2] = {one, P(3, 7)};
  constant Real nine = square(many[2].x);
end Data;
model ConstantRecords
  Integer k = if time < 0.5 then 1 else 2;
  Real a = Data.one.y, b = Data.many[k].y, c = Data.nine, xs[2] = Data.many.x;
end ConstantRecords;
