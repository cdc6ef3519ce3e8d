// A Real does not connect to a Boolean.
// want: refused; codes connection
model ConnectedTypesDiffer
  connector A = output Real;
  connector B = output Boolean;
  A a = 1;
  B b;
equation
  connect(a, b);
end ConnectedTypesDiffer;
