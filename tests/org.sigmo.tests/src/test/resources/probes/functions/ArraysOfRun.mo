// Arrays whose sizes change in the run; n is 4 at the end.
// want: norm(1) = 30; trace(1) = 30; grown(1) = 10; sorted(1) = 1234; tail(1) = 9; picked(1) = 6;
//   square(1) = 100; mapped(1) = 20; span(1) = 3
model ArraysOfRun
  function twice input Real x; output Real y = 2*x; algorithm end twice;
  function run
    input Integer n;
    output Real norm, trace, grown, sorted, tail, picked, square, mapped, span;
  protected
    Real v[n] = 1:n;
    Real outer_[n, n] = outerProduct(v, v);
    Real list[:] = fill(0, 0);
    Real w[n] = v[n:-1:1];
    Real swap;
  algorithm
    norm := v*v;
    trace := sum(outer_[i, i] for i in 1:n);
    for x in v loop list := cat(1, list, {x}); end for;
    grown := sum(list);
    for i in 1:n, j in 1:n - i loop
      if w[j] > w[j + 1] then swap := w[j]; w[j] := w[j + 1]; w[j + 1] := swap; end if;
    end for;
    sorted := sum(w[i]*10^(n - i) for i in 1:size(w, 1));
    tail := sum(v[2:end]);
    w[2:n] := w[1:n - 1];
    picked := sum(w) - 1;
    square := sum(transpose(outer_)*identity(n));
    mapped := sum(twice(abs(-v)));
    span := max([v, zeros(n)]) - min(if n > 3 then v else {7.0});
  end run;
  Real norm, trace, grown, sorted, tail, picked, square, mapped, span;
equation
  (norm, trace, grown, sorted, tail, picked, square, mapped, span) = run(if time < 0.5 then 2 else 4);
end ArraysOfRun;
