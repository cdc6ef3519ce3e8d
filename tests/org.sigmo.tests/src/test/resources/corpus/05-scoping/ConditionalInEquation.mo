// want: y(1) = 1; message x is conditional
model ConditionalInEquation
  Real x = 1 if true;
  Real y = x;
end ConditionalInEquation;
