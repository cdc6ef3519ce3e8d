// A loop over 3000 elements keeps them apart.
// want: x[3000](1) = 0.367879
model LongSparse
  function f input Real x[:]; output Real y[size(x,1)]; algorithm for i in 1:size(x,1) loop y[i] := -x[i]; end for; end f;
  Real x[3000](each start = 1, each fixed = true);
equation der(x) = f(x);
end LongSparse;
