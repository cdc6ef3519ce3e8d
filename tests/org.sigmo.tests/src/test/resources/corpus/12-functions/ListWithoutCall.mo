// A list of outputs needs a call.
// want: refused; codes type
model ListWithoutCall
  Real a, b;
equation
  (a, b) = {1, 2};
end ListWithoutCall;
