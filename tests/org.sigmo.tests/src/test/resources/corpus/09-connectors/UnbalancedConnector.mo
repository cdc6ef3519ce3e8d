// want: y(1) = 1; message it has 2 potential and 1 flow
model UnbalancedConnector
  connector Port Real p = 1, T = 2; flow Real m; end Port;
  Port port;
  Real y = port.p;
end UnbalancedConnector;
