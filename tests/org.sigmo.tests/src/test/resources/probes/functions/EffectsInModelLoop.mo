// Effects in a loop of the model's algorithm keep their order.
// want: a(1) = 1; s(1) = 9; b(1) = 5
model EffectsInModelLoop
  impure function next output Integer n; external "C" n = nx() annotation(Include="static int nx(void) { static int n; return ++n; }"); end next;
  Integer n = if time > 0.2 then 3 else 0; Integer a(start=0,fixed=true), s(start=0,fixed=true), b(start=0,fixed=true);
  Real z(start=0,fixed=true);
equation der(z) = b;
algorithm
  when time > 0.5 then a := next(); s := 0; for i in 1:n loop s := s + next(); end for; b := next(); end when;
end EffectsInModelLoop;
