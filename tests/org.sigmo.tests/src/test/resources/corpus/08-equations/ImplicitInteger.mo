// An Integer cannot be found by iteration.
// want: refused; codes unsupported
model ImplicitInteger
  Integer n;
equation
  n*n = if time > 0.5 then 4 else 1;
end ImplicitInteger;
