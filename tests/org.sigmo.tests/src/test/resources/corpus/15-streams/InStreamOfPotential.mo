// inStream takes a stream variable.
// want: refused; codes arguments
model InStreamOfPotential
  connector Port
    Real p;
    flow Real m;
    stream Real h;
  end Port;
  Port port(p = 1, h = 1);
  Real y = inStream(port.p);
end InStreamOfPotential;
