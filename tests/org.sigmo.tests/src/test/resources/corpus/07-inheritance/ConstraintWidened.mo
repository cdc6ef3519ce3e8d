// want: y(1) = 1; message Small is not a subtype
model ConstraintWidened
  model Small Real a = 1; end Small;
  model Large extends Small; Real b = 2; end Large;
  model Holder replaceable Large part; end Holder;
  extends Holder(replaceable Large part constrainedby Small);
  Real y = part.a;
end ConstraintWidened;
