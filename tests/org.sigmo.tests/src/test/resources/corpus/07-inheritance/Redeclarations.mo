// Components, classes and functions are replaced; modifiers of the constraining clause stay.
// want: h1.part.y(1) = 2; h2.part.y(1) = 20; h3.part.y(1) = 30; k.a.y(1) = 40; k.b.y(1) = 50;
//   k.z(1) = 9; sized.total(1) = 3; quiet
model Redeclarations
  model Unit
    parameter Real k = 1;
    Real y = k;
  end Unit;
  model Tenfold
    parameter Real k = 1;
    Real y = 10*k;
  end Tenfold;
  function same
    input Real u;
    output Real y = u;
  end same;
  function square
    input Real u;
    output Real y = u^2;
  end square;
  model Holder
    replaceable Unit part constrainedby Unit(k = 2);
  end Holder;
  model Kit
    replaceable model Part = Unit(k = 4);
    replaceable function f = same;
    Part a, b(k = 5);
    Real z = f(3*time);
  end Kit;
  model Sized
    replaceable Real x[:] = {1};
    Real total = sum(x);
  end Sized;
  Holder h1, h2(redeclare Tenfold part), h3(redeclare replaceable Tenfold part(k = 3));
  Kit k(redeclare model Part = Tenfold, redeclare function f = square);
  Sized sized(redeclare Real x[2] = {1, 2});
end Redeclarations;
