// want: y(1) = 1; message connector of a block
model BlockWithPin
  connector Pin Real v; flow Real i; end Pin;
  block B Pin p(v = 1); end B;
  B b;
  Real y = b.p.v;
end BlockWithPin;
