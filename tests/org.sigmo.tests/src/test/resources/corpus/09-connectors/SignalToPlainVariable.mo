// want: y(1) = 1; message is an input or output
model SignalToPlainVariable
  connector Out = output Real;
  connector Plain = Real;
  Out y = 1;
  Plain z;
equation
  connect(y, z);
end SignalToPlainVariable;
