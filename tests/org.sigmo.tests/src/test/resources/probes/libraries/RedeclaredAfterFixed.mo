// A class that is no longer replaceable may be named again, but not changed.
// want: refused; message P is not replaceable
model RedeclaredAfterFixed
  package One constant Real k = 1; end One;
  package Two extends One(k = 2); end Two;
  model Port replaceable package P = One; Real y = P.k; end Port;
  model DcPort extends Port(redeclare package P = Two); end DcPort;
  DcPort port(redeclare package P = One);
end RedeclaredAfterFixed;
