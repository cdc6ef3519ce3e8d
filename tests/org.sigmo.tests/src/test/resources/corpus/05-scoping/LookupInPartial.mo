// want: y(1) = 1; message P is partial
model LookupInPartial
  partial package P constant Real k = 1; end P;
  Real y = P.k;
end LookupInPartial;
