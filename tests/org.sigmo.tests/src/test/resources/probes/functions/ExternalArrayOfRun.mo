// An external routine fills an array whose size changes in the run.
// want: y(0.25) = 5; y(1) = 30
model ExternalArrayOfRun
  pure function squares input Integer k[:]; output Real y[size(k, 1)];
  external "C" squares(k, size(k, 1), y) annotation(Include = "static void squares(const int *k, size_t n, double *y) { while (n--) y[n] = k[n]*k[n]; }");
  end squares;
  function total input Integer n; output Real s = sum(squares(1:n)); end total;
  Real y = total(if time < 0.5 then 2 else 4);
end ExternalArrayOfRun;
