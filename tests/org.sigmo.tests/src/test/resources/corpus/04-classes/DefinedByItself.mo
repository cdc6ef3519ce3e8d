// Short definitions form no cycle.
// want: refused; codes cycle
model DefinedByItself
  type A = B;
  type B = A;
  A a;
end DefinedByItself;
