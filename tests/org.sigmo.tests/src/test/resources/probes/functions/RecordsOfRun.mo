// An array of records whose size changes in the run.
// want: y(1) = 30
model RecordsOfRun
  record Point Real x; Real w[2]; end Point;
  function norm input Point p[:]; output Real s = 0; algorithm for i in 1:size(p, 1) loop s := s + p[i].x*p[i].w[2]; end for; end norm;
  function f input Integer n; output Real y;
  protected Point p[n];
  algorithm
    for i in 1:n loop p[i] := Point(i, {0, 0}); p[i].w[2] := p[i].x; end for;
    y := norm(p);
  end f;
  Real y = f(if time < 0.5 then 2 else 4);
end RecordsOfRun;
