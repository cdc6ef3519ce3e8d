// A redeclaration may stand as an element of the derived class.
// want: part.y(1) = 30; value(1) = 7; quiet
model Unit
  parameter Real k = 1;
  Real y = k;
end Unit;
model Tenfold
  parameter Real k = 1;
  Real y = 10*k;
end Tenfold;
model Base
  replaceable Unit part constrainedby Unit(k = 3);
  replaceable package P
    constant Real c = 1;
  end P;
  Real value = P.c;
end Base;
model RedeclareAsElement
  extends Base;
  redeclare Tenfold part;
  redeclare package P
    constant Real c = 7;
  end P;
end RedeclareAsElement;
