// A range's step is not zero.
// want: refused; codes evaluation
model StepOfZero
  Integer x[:] = 1:0:3;
end StepOfZero;
