// A record holds an array whose size changes in the run.
// want: y(1) = 14
model RecordWithArrayOfRun
  record List Real items[:]; end List;
  function make input Integer n; output List l; algorithm l.items := 1:n; l.items[1] := 5; end make;
  function f input Integer n; output Real y; protected List l = make(n); algorithm y := sum(l.items); end f;
  Real y = f(if time < 0.5 then 2 else 4);
end RecordWithArrayOfRun;
