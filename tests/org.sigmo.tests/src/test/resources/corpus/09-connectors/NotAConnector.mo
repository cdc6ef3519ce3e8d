// connect takes connectors.
// want: refused; codes connection
model NotAConnector
  Real x = 1, y;
equation
  connect(x, y);
end NotAConnector;
