// want: refused; message exactly one scalar flow
model StreamWithTwoFlows
  connector Port Real p, q; flow Real m, n; stream Real h; end Port;
  Port a(p = 1, q = 1, h = 1);
end StreamWithTwoFlows;
