// want: y(1) = 1; message a connection may reach only
model ConnectionTooDeep
  connector Out = output Real;
  model Inner Out y = 1; end Inner;
  model Outer Inner part; end Outer;
  Outer whole;
  Out y;
equation
  connect(whole.part.y, y);
end ConnectionTooDeep;
